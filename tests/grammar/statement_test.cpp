#include <random>

#include "tests/catch.hpp"
#include "tests/grammar/written.hpp"

namespace bmc::test {

TEST_CASE("operators bind as in GAMS") {
  CHECK(bracketed("a + b$c * d**e") == "(a + ((b $ c) * (d ** e)))");
  CHECK(bracketed("-3**4") == "(-(3 ** 4))");
  CHECK(refusal("x = 3^4;") == "1:6: expected ';', but found '^' | Write a power as a**b.");
  CHECK(last_statement<ast::Assignment>("x := 1;").target.name.text == "x");
  CHECK(bracketed("a**b**c - d*-e") == "((a ** b ** c) - (d * (-e)))");
  CHECK(bracketed("not a = b and c or d") == "(((not (a = b)) and c) or d)");
  CHECK(bracketed("a -> b <=> c XOR d imp e eqv f") == "(a imp b eqv c xor d imp e eqv f)");
  CHECK(bracketed("a lt b LE c eq d ne e ge f gt g") == "(a < b <= c = d <> e >= f > g)");
  CHECK(bracketed("a<b<=c=d<>e>=f>g") == "(a < b <= c = d <> e >= f > g)");
  CHECK(bracketed("{a + [b]} * (c)") == "((a + b) * c)");
}

TEST_CASE("operands") {
  CHECK(bracketed("1. + .5 + 1.5E-1 + inf + Eps + NA + yes + no") == "(1 + 0.5 + 0.15 + inf + EPS + NA + YES + NO)");
  CHECK(bracketed("inflow + order + notes + summer") == "(inflow + order + notes + summer)");
  CHECK(bracketed("x.l(t-1, t++1, t--2, \"a b\")") == "x.l[(t - 1),(t ++ 1),(t -- 2),'a b']");
  CHECK(bracketed("SUM(i$a(i)$b, c)") == "sum[i|a[i],b|c]");
  CHECK(bracketed("smax[(s,arc(i,j))$(a>0), prod{k(i), c}]") == "smax[s,arc[i,j]|(a > 0)|prod[k[i]||c]]");
}

TEST_CASE("a long sum is one flat chain") {
  std::string text = "x = a";
  for (int k = 1; k < 100'000; ++k) text += "+a";
  CHECK(std::get<ast::Chain>(last_statement<ast::Assignment>(text).value.node).operands.size() == 100'000);
}

TEST_CASE("nesting is limited") {
  const std::string message = "this is nested more than 200 levels deep | Split it into several statements.";
  CHECK(bracketed(std::string(200, '(') + "1" + std::string(200, ')')) == "1");
  CHECK(refusal("x=" + std::string(100'000, '(')) == "1:203: " + message);
  CHECK(refusal("x=" + std::string(100'000, '-')) == "1:203: " + message);
  CHECK(refusal("set i/" + std::string(100'000, '(')) == "1:207: " + message);
}

TEST_CASE("declarations take unquoted text, and line ends as commas") {
  const Program program = parse("SETS i plants (US$) / a /\n j(i,*) 'a/b; c'\nPositive Variables x y, z\nEquation e");
  REQUIRE(program.statements.size() == 3);
  const auto& sets = std::get<ast::Declaration>(program.statements[0].node).items;
  REQUIRE(sets.size() == 2);
  CHECK(sets[0].text == "plants (US$)");
  CHECK(sets[1].text == "a/b; c");
  CHECK(sets[1].domain->back().text == "*");
  const auto& variables = std::get<ast::Declaration>(program.statements[1].node);
  CHECK(variables.type == ast::VariableType::positive);
  REQUIRE(variables.items.size() == 2);
  CHECK(variables.items[0].text == "y");
  CHECK(last_statement<ast::Declaration>("singleton set s(i)").kind == ast::SymbolKind::singleton_set);
}

TEST_CASE("every form of tag") {
  const auto master = last_statement<ast::Declaration>("variable z\nmaster binary variable y(i);");
  CHECK(master.side == ast::Side::master);
  CHECK(master.type == ast::VariableType::binary);
  const auto sub = last_statement<ast::Declaration>("sub variables x(s,i) 'flow' by s, u(s,t) by (s,t) slack;");
  CHECK(sub.items.at(0).by.at(0).text == "s");
  CHECK(sub.items.at(1).by.size() == 2);
  CHECK(sub.items.at(1).text == "slack");
  CHECK(last_statement<ast::Tag>("MASTER y, w;").items.size() == 2);
  const auto tag = last_statement<ast::Tag>("master y\nsub x(s,i,j) by s;");
  CHECK(tag.side == ast::Side::sub);
  CHECK(tag.items.at(0).by.at(0).text == "s");
  CHECK(last_statement<ast::Assignment>("x.stage(s)$c = 1;").target.suffix->text == "stage");
}

TEST_CASE("master, sub and benders are not reserved") {
  CHECK(last_statement<ast::Declaration>("sets i\n sub(i)\n master of all").items.size() == 3);
  CHECK(last_statement<ast::Assignment>("sub(i) = yes;").target.name.text == "sub");
  CHECK(last_statement<ast::Assignment>("master.optcr = benders;").target.name.text == "master");
  CHECK(last_statement<ast::EquationDefinition>("sub.. master =e= 1;").head.name.text == "sub");
  CHECK(last_statement<ast::ModelDeclaration>("model master /sub/;").items.at(0).name.text == "master");
  CHECK(last_statement<ast::Solve>("solve sub using benders min master;").type.text == "benders");
}

TEST_CASE("equations, aliases and models") {
  const auto equation = last_statement<ast::EquationDefinition>("e(i)$a(i)$1..x=G=2;");
  CHECK(equation.conditions.size() == 2);
  CHECK(equation.relation == ast::Relation::greater_equal);
  CHECK(last_statement<ast::Alias>("alias (i,j), (*,u,v);").groups.at(1).size() == 3);
  const auto models = last_statement<ast::ModelDeclaration>("models m the first / all - e /\n n / a, b\n c + m /, o");
  REQUIRE(models.items.size() == 3);
  CHECK(models.items[0].members->at(1).removed);
  CHECK(models.items[1].members->size() == 4);
  CHECK(!models.items[2].members);
}

TEST_CASE("solve is matched loosely") {
  for (const char* text :
       {"solve m using lp maximizing z;", "Solve m max z us lp", "SOLVE m maximazing z\n USING lp"}) {
    const auto solve = last_statement<ast::Solve>(text);
    CHECK(solve.maximize);
    CHECK(solve.type.text == "lp");
    CHECK(solve.objective->text == "z");
  }
  CHECK(!last_statement<ast::Solve>("solve m using minlp minimizing maxcost;").maximize);
}

TEST_CASE("display, abort and option") {
  const auto display = last_statement<ast::Display>("display$(a>1) 'text', x.l\n y;");
  CHECK(display.conditions.size() == 1);
  CHECK(display.items.size() == 3);
  CHECK(last_statement<ast::Abort>("abort$a 'bad', a;").is_error);
  CHECK(!last_statement<ast::Abort>("abort.noError 'done';").is_error);
  const auto options = last_statement<ast::Options>("option optcr=1e-4, x:3:1:1\n benders.mode = single-tree, eject;");
  REQUIRE(options.settings.size() == 4);
  CHECK(options.settings[0].value.text == "1e-4");
  CHECK(options.settings[1].format == std::vector<double>{3, 1, 1});
  CHECK(options.settings[2].name.text == "benders.mode");
  CHECK(options.settings[2].value.text == "single-tree");
}

TEST_CASE("a syntax error names the cause and the remedy") {
  CHECK(refusal("paramter p;") == "1:1: 'paramter' begins no statement | Did you mean 'parameter'?");
  CHECK(refusal("binary varaible y;") ==
        "1:8: expected 'variable', but found 'varaible' | Write binary variable, then the names.");
  CHECK(refusal("master binary y;") ==
        "1:15: expected 'variable', but found 'y' | Write binary variable, then the names.");
  CHECK(refusal("a = 1\nb = 2;") == "2:1: expected ';', but found 'b' | End the statement before this with ';'.");
  CHECK(refusal("a = 1 +") ==
        "1:8: expected an expression, but the file ends | Write a number, a name or a bracket here.");
  CHECK(refusal("a = (1];") ==
        "1:7: expected ')', but found ']' | Close the '(' of line 1, column 5, or add the missing operator or comma.");
  CHECK(refusal("a = sum(i x);") ==
        "1:11: expected ',', but found 'x' | Write sum(i, ...), sum((i,j), ...) or sum(i$condition, ...).");
  CHECK(refusal("e.. x <= 1;") ==
        "1:7: an equation cannot have '<=' between its sides | Write =e= for '=', =l= for '<=' and =g= for '>='.");
  CHECK(refusal("e.. x;") ==
        "1:6: expected =e=, =l= or =g=, but found ';' | An equation has one of them between its two sides.");
  CHECK(refusal("equation e\ne.. x =e= 1;") ==
        "2:2: this statement is inside the declaration before it | End the declaration with ';'. If this is "
        "explanatory text, put it in quotes.");
  CHECK(refusal("a = p('x);") == "1:7: this quote is never closed | Add the closing ' on the same line.");
  CHECK(refusal("a = 1e999;") ==
        "1:5: this number is out of range | Keep its size between 1e-300 and 1e300, or write 0 or INF.");
  CHECK(refusal("master y(s) by s;") == "1:13: 'by' cannot split the master | Remove it, or tag the variable 'sub'.");
  CHECK(refusal("solve m minimizing z;") ==
        "1:21: expected 'using' and the model's type, but found ';' | Write solve m using mip minimizing z.");
  CHECK(refusal("scalar a\nExecute 'ls';") == "accepted");
}

TEST_CASE("a damaged model is accepted, or refused at a place in its text") {
  const std::string model =
      "$title t\nsets i 'x' /a1*a3/, k(i,i) /#i:#i, (a1,a2).a3 text/;\ntable d(i,i)\n   a1\ta2\na1 1\t.5\n+  a3\na2 "
      "-2;\nparameter p(i) /a1 1, 'a2'=eps/; sub variable x(i) by i /a1.lo 1/; alias(i,j);\ne(i)$p(i).. "
      "sum(j,x(j-1))**2 =l= %n%;\nmodel m /all-e/; option a.b=1; solve m us lp min z; display 'x', x.l;";
  REQUIRE(refusal(model, {{"n", "1"}}) == "accepted");
  std::mt19937 random(1);
  for (int trial = 0; trial < 5000; ++trial) {
    std::string text = model.substr(0, model.size() - (trial % 2 == 0 ? 0 : random() % (model.size() - 1)));
    for (int edit = 0; edit < 3; ++edit) {
      text[random() % text.size()] =
          edit == 0 ? static_cast<char>(1 + (random() % 255)) : model[random() % model.size()];
    }
    CAPTURE(text);
    REQUIRE(!refusal(text, {{"n", "1"}}).starts_with("0:"));
  }
}

}  // namespace bmc::test
