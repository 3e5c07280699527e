// A part of a workbook as a tree, by Boost's RapidXML. Names are matched without their prefixes.
#pragma once

#include <cassert>  // The next header uses it without saying so.
// clang-format off
#include <boost/property_tree/detail/rapidxml.hpp>
// clang-format on

#include <string>
#include <string_view>
#include <vector>

#include "grammar/data/zip.hpp"

namespace bmc::data {

/// It may be null, and then has nothing.
class XmlNode {
 public:
  using Raw = boost::property_tree::detail::rapidxml::xml_node<char>;
  explicit XmlNode(const Raw* node) : node_(node) {}

  explicit operator bool() const { return node_ != nullptr; }
  [[nodiscard]] XmlNode child(std::string_view name) const {
    return from(node_ != nullptr ? node_->first_node() : nullptr, name);
  }
  [[nodiscard]] std::vector<XmlNode> children(std::string_view name) const;
  [[nodiscard]] std::string attribute(std::string_view name) const;
  /// Its own, with entities and Excel's `_x000A_` replaced.
  [[nodiscard]] std::string text() const;

  /// `x:`, or nothing.
  [[nodiscard]] std::string_view prefix() const;
  /// As they were written, but for those named.
  [[nodiscard]] std::string attributes_without(std::string_view names) const;
  [[nodiscard]] std::string content() const;

 private:
  static XmlNode from(const Raw* node, std::string_view name);
  const Raw* node_;
};

class Xml {
 public:
  /// A part that is missing has a null root. Throws DataError.
  Xml(const Zip& zip, std::string_view part);
  [[nodiscard]] XmlNode root() const;
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
  boost::property_tree::detail::rapidxml::xml_document<char> document_;
};

/// For a text or an attribute.
std::string xml_escaped(std::string_view text);

}  // namespace bmc::data
