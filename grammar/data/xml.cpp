#include "grammar/data/xml.hpp"

#include <fmt/core.h>
#include <boost/locale/utf.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <iterator>
#include <utility>

#include "grammar/characters.hpp"

namespace bmc::data {
namespace {

namespace rapidxml = boost::property_tree::detail::rapidxml;

constexpr std::array<std::pair<std::string_view, char>, 5> entities{
    {{"&amp;", '&'}, {"&lt;", '<'}, {"&gt;", '>'}, {"&quot;", '"'}, {"&apos;", '\''}}};

std::string_view name_of(const rapidxml::xml_base<char>& item) { return {item.name(), item.name_size()}; }
std::string_view value_of(const rapidxml::xml_base<char>& item) { return {item.value(), item.value_size()}; }
std::string_view local(std::string_view name) { return name.substr(name.find(':') + 1); }

/// Takes `opening`, a character's number and `closing`.
bool take_coded(std::string_view& rest, std::string_view opening, int base, char closing, std::string& text) {
  if (!rest.starts_with(opening)) return false;
  std::uint32_t code = 0;
  const auto [end, error] = std::from_chars(rest.data() + opening.size(), rest.data() + rest.size(), code, base);
  const auto size = static_cast<std::size_t>(end - rest.data());
  if (error != std::errc() || size == rest.size() || *end != closing || (closing == '_' && size != 6) ||
      !boost::locale::utf::is_valid_codepoint(code))
    return false;
  boost::locale::utf::utf_traits<char>::encode(code, std::back_inserter(text));
  rest.remove_prefix(size + 1);
  return true;
}

std::string unescaped(std::string_view rest) {
  std::string text;
  while (!rest.empty()) {
    const std::size_t plain = std::min(rest.find_first_of("&_"), rest.size());
    text += rest.substr(0, plain);
    rest.remove_prefix(plain);
    if (rest.empty() || take_coded(rest, "&#x", 16, ';', text) || take_coded(rest, "&#", 10, ';', text) ||
        take_coded(rest, "_x", 16, '_', text))
      continue;
    const auto* const entity =
        std::ranges::find_if(entities, [&](const auto& each) { return rest.starts_with(each.first); });
    text += entity != entities.end() ? entity->second : rest.front();
    rest.remove_prefix(entity != entities.end() ? entity->first.size() : 1);
  }
  return text;
}

/// The parser calls itself for each level.
bool is_shallow(std::string_view text) {
  constexpr int deepest = 100;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 3> asides{
      {{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}}};
  int depth = 0;
  for (std::size_t at = text.find('<'); at != std::string_view::npos; at = text.find('<', at)) {
    const std::string_view tag = text.substr(at);
    if (tag.starts_with("<!") || tag.starts_with("<?")) {
      const auto* const aside =
          std::ranges::find_if(asides, [&](const auto& each) { return tag.starts_with(each.first); });
      if (aside == asides.end()) return false;
      at = text.find(aside->second, at + aside->first.size());
      continue;
    }
    for (++at; at < text.size() && text[at] != '>'; ++at) {
      if (!grammar::is_quote(text[at])) continue;
      const std::size_t before = text.find_last_not_of(" \t\r\n", at - 1);
      at = text.find(text[at], at + 1);
      if (text[before] != '=' || at == std::string_view::npos) return false;
    }
    depth += tag.starts_with("</") ? -1 : text[at - 1] == '/' ? 0 : 1;
    if (depth > deepest || depth < 0) return false;
  }
  return true;
}

}  // namespace

XmlNode XmlNode::from(const Raw* node, std::string_view name) {
  while (node != nullptr && (node->type() != rapidxml::node_element || local(name_of(*node)) != name))
    node = node->next_sibling();
  return XmlNode(node);
}

std::vector<XmlNode> XmlNode::children(std::string_view name) const {
  std::vector<XmlNode> all;
  for (XmlNode each = child(name); each; each = from(each.node_->next_sibling(), name)) all.push_back(each);
  return all;
}

std::string XmlNode::attribute(std::string_view name) const {
  for (const auto* each = node_ != nullptr ? node_->first_attribute() : nullptr; each != nullptr;
       each = each->next_attribute()) {
    if (local(name_of(*each)) == name) return unescaped(value_of(*each));
  }
  return "";
}

std::string XmlNode::text() const {
  std::string all;
  for (const Raw* each = node_ != nullptr ? node_->first_node() : nullptr; each != nullptr;
       each = each->next_sibling()) {
    if (each->type() == rapidxml::node_data) all += unescaped(value_of(*each));
    if (each->type() == rapidxml::node_cdata) all += value_of(*each);
  }
  return all;
}

std::string_view XmlNode::prefix() const { return name_of(*node_).substr(0, name_of(*node_).find(':') + 1); }

std::string XmlNode::attributes_without(std::string_view names) const {
  std::string all;
  for (const auto* each = node_->first_attribute(); each != nullptr; each = each->next_attribute()) {
    if (!grammar::is_one_of(name_of(*each), names))
      all += fmt::format(" {0}={2}{1}{2}", name_of(*each), value_of(*each), each->value()[-1]);
  }
  return all;
}

std::string XmlNode::content() const {
  std::string all;
  for (const Raw* each = node_->first_node(); each != nullptr; each = each->next_sibling()) {
    if (each->type() == rapidxml::node_data) all += value_of(*each);
    if (each->type() == rapidxml::node_cdata) all += xml_escaped(value_of(*each));
    if (each->type() == rapidxml::node_element)
      all += fmt::format("<{0}{1}>{2}</{0}>", name_of(*each), XmlNode(each).attributes_without(""),
                         XmlNode(each).content());
  }
  return all;
}

Xml::Xml(const Zip& zip, std::string_view part) : text_(zip.part(part).value_or("")) {
  if (!is_shallow(text_) || text_.find('\0') != std::string::npos) zip.refuse();
  try {
    document_.parse<rapidxml::parse_non_destructive | rapidxml::parse_validate_closing_tags>(text_.data());
  } catch (const rapidxml::parse_error&) {
    zip.refuse();
  }
}

XmlNode Xml::root() const { return XmlNode(document_.first_node()); }

std::string xml_escaped(std::string_view text) {
  std::string escaped;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto* const entity = std::ranges::find(entities, text[at], &std::pair<std::string_view, char>::second);
    const bool looks_coded = text.substr(at).starts_with("_x") && at + 6 < text.size() && text[at + 6] == '_';
    if (entity != entities.end()) {
      escaped += entity->first;
    } else if (grammar::is_control(text[at]) || looks_coded) {
      escaped += fmt::format("_x{:04X}_", static_cast<int>(text[at]));
    } else {
      escaped += text[at];
    }
  }
  return escaped;
}

}  // namespace bmc::data
