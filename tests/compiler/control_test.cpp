// Control flow, options, random numbers, acronyms, and the limits on size.
#include <string>

#include "grammar/bookmark.hpp"
#include "tests/catch.hpp"
#include "tests/compiler/fake_host.hpp"

namespace bmc::test {
namespace {

const std::string head =
    "set i /1*4/, s(i) /2,3/; alias (i,j); scalar n /0/, k; parameter p(i) /1 1/; option decimals = 0;\n";

/// The value of `n` after the statements.
std::string n_after(const std::string& statements) {
  const std::string line = shown(head + statements + "\ndisplay n;");
  return line.substr(line.find("= ") + 2);
}

std::string fault(const std::string& statements) { return error_of(head + statements); }

TEST_CASE("a loop runs in label order, and sees its own changes") {
  CHECK(n_after("loop(i, n = 10*n + ord(i));") == "1234");
  CHECK(n_after("loop((s(i),j)$(ord(j) > ord(i)), n = 100*n + 10*ord(i) + ord(j))") == "232434");
  CHECK(n_after("loop(i, p(i+1) = 2*p(i)); n = p('4');") == "8");
  CHECK(n_after("loop(i$p(i), p(i+1) = 1; n = n + 1);") == "4");
  CHECK(n_after("loop(s(i), s(i+1) = yes; n = n + 1);") == "3");
  CHECK(n_after("loop(i$(n < 2), n = n + 1);") == "2");
}

TEST_CASE("a loop over a sparse tuple set visits only its members") {
  CHECK(n_after("set a /1*3000/, t(a,a,a,a) /1.2.3.4, 9.8.7.6/; alias (a,b,c,d); loop(t(a,b,c,d), n = n + d.val); "
                "loop(t, n = n + 1);") == "12");
}

TEST_CASE("a sum in a loop's condition steers it too") {
  CHECK(n_after("set a /1*3000/, t(a,a,a,a,i) /1.2.3.4.1/; alias (a,b,c,d); loop((a,b,c,d)$sum(i, t(a,b,c,d,i)), n = n "
                "+ d.val);") == "4");
  CHECK(n_after("loop(i$sum(j$(ord(j) = ord(i)), p(j)), p(i+1) = 1; n = n + 1);") == "4");
}

TEST_CASE("sameas serves as a set") { CHECK(n_after("loop(s, n = 10*n + sum(sameas(j,s), ord(j)));") == "23"); }

TEST_CASE("only an equation that is solved needs its data") {
  const std::string model =
      "scalar b; variable z; equations e, f; e.. z =g= 1;\nf.. z =g= b; model m /e/, whole /all/;";
  CHECK(error_of(model + "solve m using lp minimizing z;") == "no error");
  CHECK(error_of(model + "solve whole using lp minimizing z;") ==
        "2:11: the parameter 'b' is never given values | give it data between slashes, or assign to it");
}

TEST_CASE("while, repeat and for") {
  CHECK(n_after("while(n < 5, n = n + 2);") == "6");
  CHECK(n_after("while(no, n = 1);") == "0");
  for (const char* form :
       {"repeat(n = n + 1; until n > 0);", "repeat(n = n + 1) until n > 0;", "repeat n = n + 1 until n > 0;"}) {
    CHECK(n_after(std::string("n = 7;") + form) == "8");
  }
  CHECK(n_after("for(k = 1 to 6 by 2, n = 10*n + k);") == "135");
  CHECK(n_after("for(k = 3 downto 1, n = 10*n + k);") == "321");
  CHECK(n_after("for(k = 0 to 0.3 by 0.1, n = n + 1);") == "4");
  CHECK(n_after("for(k = 2 to 1, n = 1);") == "0");
  CHECK(n_after("for(k = 1 to 9, n = n + 1; k = k + 3);") == "3");
  CHECK(n_after("option forlim = 7; while(1, n = n + 1);") == "7");
}

TEST_CASE("if takes the first branch that holds") {
  CHECK(n_after("loop(i, if(ord(i) = 1, k = 5 elseif ord(i) < 4, k = 6; elseif ord(i) < 3, k = 0 else k = 7); n = 10*n "
                "+ k);") == "5667");
  CHECK(n_after("$onEnd\nloop i do if s(i) then n = n + 1; else n = n + 10; endif; endloop;\n$offEnd") == "22");
}

TEST_CASE("break and continue") {
  CHECK(n_after("loop(i, continue$s(i); n = 10*n + ord(i));") == "14");
  CHECK(n_after("loop(i, loop(j, break$(ord(j) > 2); n = n + 1));") == "8");
  CHECK(n_after("loop(i, while(1, loop(j, n = n + 1; if(s(j), break 2))); n = n + 100);") == "408");
  CHECK(n_after("scalar continue /1/; while(continue, n = n + 1; continue$(n = 3) = 0);") == "3");
}

TEST_CASE("a solve in a loop expands the current data over its own indices") {
  const Transcript transcript = run_text(head +
                                         "set c(i); variable z; equation e(i); e(c).. z =g= sum(j, p(j)); model m /e/;"
                                         "loop(s, c(s) = yes; p(s) = 2; solve m using lp minimizing z);");
  REQUIRE(transcript.requests.size() == 2);
  CHECK(rows_of(transcript.requests[0].problem) == "3 <= e(2): 1 z <= inf\n");
  CHECK(rows_of(transcript.requests[1].problem) == "5 <= e(2): 1 z <= inf\n5 <= e(3): 1 z <= inf\n");
}

TEST_CASE("faults in control flow") {
  CHECK(fault("loop(s, if(n, s(s) = no));") ==
        "2:15: the set 's' is changed inside a loop over it | loop over a copy of it, or over its domain with a $ "
        "condition");
  CHECK(fault("if(n, scalar x;);") ==
        "2:7: a declaration or an equation cannot stand inside a loop or an 'if' | move it before them; an equation "
        "takes the current data at each solve");
  CHECK(fault("if(n, break);") == "2:7: this 'break' is outside any loop | to end the run, write abort.noError");
  CHECK(fault("loop(i, break 2);") == "2:9: this 'break' cannot leave 2 loops | give a whole number from 1 to 1");
  CHECK(fault("for(k = 3 to 1 by -1, n = 1);") ==
        "2:19: the step of this loop is -1 | give a positive step; to count down, write 'downto'");
  CHECK(fault("loop(i, abort$s(i) 'no');") ==
        "2:9: aborted: no at i=2 | the model's own check stopped the run; look at the data that it tests");
  CHECK(fault("while(n n = 1);") == "2:9: expected ',', but found 'n' | Write while(condition, statements).");
  CHECK(fault("if(n, n = 1); else n = 2;") ==
        "2:15: expected a statement, but found 'else' | It belongs to no open 'if', 'repeat' or loop. Check the "
        "brackets before it.");
  std::string deep;
  for (int level = 0; level < 1000; ++level) deep += "repeat\n";
  CHECK(fault(deep) == "202:6: this is nested more than 200 levels deep | Split it into several statements.");
}

TEST_CASE("an interrupt ends an endless loop and a long sum") {
  const std::string work =
      GENERATE("while(1, n = n + 1);", "repeat until 0;", "set a /1*9999/; alias (a,b,c); n = sum((a,b,c), 1);");
  int questions = 0;
  std::string display;
  run(parse_text(head + work + "display n;", "m.bmod"), {.display = [&](std::string_view lines) { display += lines; },
                                                         .is_interrupted = [&] { return ++questions == 9; }});
  CHECK(questions == 9);
  CHECK(display.empty());
}

TEST_CASE("after an interrupt no statement begins, and the bookmark shows which was next") {
  Bookmark bookmark;
  std::string display;
  Program program = parse_text("file f /''/; put f 'open';\nif(1, display 'a';\n  display 'b');", "m.bmod");
  bookmark.open(program.source);
  run(std::move(program), {.display = [&](std::string_view lines) { display += lines; },
                           .is_interrupted = [&] { return !display.empty(); },
                           .bookmark = &bookmark});
  CHECK(display == "---- a\n");
  CHECK(bookmark.locate(bookmark.outermost()).value().line == 2);
  CHECK(bookmark.locate(bookmark.innermost()).value().line == 3);
}

// The expected values are those in public exports of GAMS models.
TEST_CASE("random numbers are GAMS's") {
  CHECK(n_after("n = 1e9*uniform(0,1);") == "171747132");
  CHECK(n_after("p(i) = uniform(0,1); n = 1e9*p('3');") == "550375356");
  CHECK(n_after("for(k = 1 to 57, n = 1e9*uniform(0,1));") == "641251151");
  CHECK(n_after("loop(i, n = 10*n + uniformint(1,10));") == "2964");
  CHECK(n_after("n = 1000*normal(0,1);") == "-313");
  CHECK(n_after("k = uniform(0,1); option seed = 3141; n = 1e9*uniform(0,1);") == "171747132");
  CHECK(n_after("execseed = 7; k = normal(0,1); execseed = 7; n = k = normal(0,1);") == "1");
  CHECK(n_after("execseed = 7; n = abs(uniform(0,1) - 0.171747132) > 1e-6;") == "1");
}

TEST_CASE("the other distributions have their means") {
  const auto mean = [](const std::string& draw) {
    return n_after("set a /1*20000/; n = sum(a, " + draw + ")/card(a);");
  };
  CHECK(mean("randtriangle(0, 3, 27)") == "10");
  CHECK(mean("randbinomial(40, 0.25)") == "10");
  CHECK(mean("randlinear(0, 2/225, 15)") == "10");
}

TEST_CASE("dates and logical functions") {
  CHECK(n_after("n = jdate(1900,1,1);") == "1");
  CHECK(n_after("n = jdate(2005,-5,-10.3);") == "38156");
  CHECK(n_after("n = gyear(2958464.5);") == "9999");
  CHECK(fault("n = gyear(2958465);") ==
        "2:5: gyear(2958465) is undefined or too large | leave out that case with a $ condition");
  CHECK(n_after("k = jdate(2024,2,30); n = 10000*gyear(k) + 100*gmonth(k) + gday(k);") == "20240301");
  CHECK(n_after("k = jdate(2024,3,3) + jtime(13,5,9); n = gdow(k)*1e6 + ghour(k)*1e4 + gminute(k)*100 + gsecond(k);") ==
        "7130509");
  CHECK(n_after("n = bool_and(1,2,3) + 10*bool_xor(1,1) + 100*rel_le(eps,0) + 12000*beta(2,3);") == "1101");
}

TEST_CASE("an acronym is assigned, compared and shown, but is no number") {
  const std::string days = "acronyms monday, friday; parameter d(i) /1 monday, 3 friday/;\n";
  CHECK(shown(head + days + "d('4') = friday; display d;") == "1 monday,  3 friday,  4 friday");
  CHECK(n_after(days + "n = sum(i$(d(i) = friday), ord(i)) + 10*sum(i$(d(i) <> monday), 1);") == "33");
  CHECK(fault(days + "n = d('1') + 1;") ==
        "3:5: the acronym 'monday' is used as a number | an acronym can only be assigned, and compared with = or <>");
}

TEST_CASE("option projects a set or a parameter") {
  const std::string arcs = head + "set t(i,i) /1.2, 1.3, 4.3/, u(i,i);\n";
  CHECK(shown(arcs + "option s < t; display s;") == "2,  3");
  CHECK(shown(arcs + "option s <= t; display s;") == "1,  4");
  CHECK(shown(arcs + "option p <= t; display p;") == "1 2,  4 1");
  CHECK(shown(arcs + "option u < t, u:0:0:0; display u;") == "2.1,  3.1,  3.4");
  CHECK(error_of(arcs + "option t < s;") ==
        "3:8: index 2 of t(i,i) matches none of s(i) | declare the left side over sets that the right side is declared "
        "over");
}

TEST_CASE("no statement changes the set of all labels") {
  const std::string refusal = ": the set of all labels cannot be assigned to | declare a subset of it";
  CHECK(fault("alias (*,u);\nu('1') = no;") == "3:1" + refusal);
  CHECK(fault("alias (*,u);\noption clear = u;") == "3:16" + refusal);
  CHECK(fault("alias (*,u);\noption u < i;") == "3:8" + refusal);
}

TEST_CASE("display formats") {
  const std::string cube = "parameter q /a.x.u 1, a.y.v 2.5, b.x.u 3/;";
  CHECK(display_of(cube + "option q:1:0:2; display q;") == "---- PARAMETER q\na.x.u 1.0,  a.y.v 2.5,\nb.x.u 3.0\n");
  CHECK(display_of(cube + "option q:1:1:2; display q;") == "---- PARAMETER q\n   x.u  y.v\na  1.0  2.5\nb  3.0\n");
  CHECK(display_of(cube + "option q:1:1:1; display q;") ==
        "---- PARAMETER q\nINDEX = a\n     u    v\nx  1.0\ny       2.5\nINDEX = b\n     u\nx  3.0\n");
}

TEST_CASE("the directives that bear on data and order") {
  CHECK(n_after("$offOrder\ns('4') = yes; n = sum(s, ord(s)*p(s-1)) + sum(s, ord(s));") == "6");
  CHECK(shown(head + "$onMulti\nset i /5/; parameter p /5 7/; display p;") == "1 1,  5 7");
  CHECK(shown(head + "$onMultiR\nparameter p /2 7/; display p;") == "2 7");
  CHECK(shown(head + "$onMultiR\nset i /3, 4/; display s;") == "3");
  CHECK(shown(head + "$onEps\nparameter q(i) /2 0/; display q;") == "2 EPS");
  CHECK(shown(head + "$onWarning\nparameter q(i) /2 1, 9 2/; display q;") == "2 1");
}

std::string refusal_in_a_gigabyte(const std::string& statements) {
  try {
    run(parse_text("set i /1*2000/; alias (i,j,k); variable x(i,j,k), z; parameter p(i,j,k); equation e, f(i,j);\n" +
                       statements,
                   "m.bmod"),
        {.solve = [](const SolveRequest&) { return SolveReply{}; }, .memory_at_hand = [] { return 1e9; }});
  } catch (const InputError& error) {
    return std::to_string(error.diagnostic().location.column) + ": " + error.diagnostic().cause;
  }
  return "none";
}

TEST_CASE("what cannot fit in memory is refused before it is made") {
  const std::string too_many = ", too many for the 1.0 GB of memory at hand";
  const std::string solve = "solve m using lp minimizing z;";
  CHECK(refusal_in_a_gigabyte("p(i,j,k) = 1;") == "1: this makes about 8e+09 records" + too_many);
  CHECK(refusal_in_a_gigabyte("set t(i,j,k) /#i.#j.#k/;") == "5: this makes about 8e+09 records" + too_many);
  CHECK(refusal_in_a_gigabyte("e.. z =e= sum((i,j,k), x(i,j,k)); model m /e/;" + solve) ==
        "1: this makes about 8e+09 coefficients" + too_many);
  CHECK(refusal_in_a_gigabyte("f(i,j).. z =g= sum(k, x(i,j,k)); model m /f/;" + solve) ==
        "1: this makes about 8e+09 coefficients" + too_many);
}

TEST_CASE("a sparse result in a huge domain is not refused") {
  CHECK(refusal_in_a_gigabyte("set one(i) /1/; p(i,j,k)$one(i) = 1;") == "none");
  CHECK(refusal_in_a_gigabyte("e.. z =e= sum((i,j), x(i,i,i)); model m /e/; solve m using lp minimizing z;") == "none");
}

}  // namespace
}  // namespace bmc::test
