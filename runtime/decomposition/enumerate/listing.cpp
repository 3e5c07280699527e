#include "runtime/decomposition/enumerate/listing.hpp"

#include <algorithm>
#include <utility>

namespace bmc {
namespace {

constexpr std::size_t steps_between_checks = 1 << 16;

/// Follows every path from a node down to one layer.
class Walk {
 public:
  Walk(const Diagram& diagram, int last_layer, const Stop& stop)
      : nodes_(diagram.nodes), last_layer_(last_layer), stop_(stop), skip_(nodes_.size()) {
    for (int node = static_cast<int>(nodes_.size()) - 1; node >= 0; --node) {
      const auto [zero, one] = nodes_[node].next;
      const bool must_be_zero = nodes_[node].layer < last_layer && one == Diagram::nowhere && zero != Diagram::nowhere;
      skip_[node] = must_be_zero ? skip_[zero] : node;
    }
  }

  /// Calls `arrive(node, last link)` for each path, 0 before 1.
  template <class Arrive>
  void from(int start, std::vector<Paths::Link>& links, Arrive arrive) {
    pending_.emplace_back(start, 0);
    while (!pending_.empty()) {
      if (++steps_ % steps_between_checks == 0) stop_.check();
      const int node = skip_[pending_.back().first];
      const int link = pending_.back().second;
      pending_.pop_back();
      if (nodes_[node].layer == last_layer_) {
        arrive(node, link);
        continue;
      }
      const auto [zero, one] = nodes_[node].next;
      pending_.emplace_back(one, static_cast<int>(links.size()));
      links.push_back({link, nodes_[node].layer});
      if (zero != Diagram::nowhere) pending_.emplace_back(zero, link);
    }
  }

 private:
  const std::vector<Diagram::Node>& nodes_;
  int last_layer_;
  const Stop& stop_;
  std::vector<int> skip_;  ///< The first node, from this one on, that can set its bit or ends the path.
  std::vector<std::pair<int, int>> pending_;
  std::size_t steps_ = 0;
};

}  // namespace

void Paths::tabulate(double constant, std::span<const double> slope, std::vector<double>& table,
                     const Stop& stop) const {
  table.resize(ends.size() + links.size());
  const std::span<double> sums = std::span(table).subspan(ends.size());
  sums[0] = constant;
  for (std::size_t link = 1; link < links.size(); ++link) {
    if (link % steps_between_checks == 0) stop.check();
    sums[link] = sums[links[link].before] + slope[links[link].bit];
  }
  for (std::size_t path = 0; path < ends.size(); ++path) table[path] = sums[ends[path]];
}

void Paths::append_ones(int path, std::vector<int>& ones) const {
  for (int link = ends[path]; link != 0; link = links[link].before) ones.push_back(links[link].bit);
}

Halving::Halving(const Diagram& diagram) {
  // A prefix also has its row's least value. Vectors that grow may hold twice their size.
  constexpr double prefix_bytes = 48;
  constexpr double suffix_bytes = 16;
  constexpr double link_bytes = 24;
  const std::vector<Diagram::Node>& nodes = diagram.nodes;
  std::vector<double> later_links(nodes.size());
  std::vector<int> later_ones(nodes.size());
  for (int node = static_cast<int>(nodes.size()) - 1; node >= 0; --node) {
    for (const int level : {0, 1}) {
      const int next = nodes[node].next[level];
      if (next == Diagram::nowhere) continue;
      later_links[node] += level + later_links[next];
      later_ones[node] = std::max(later_ones[node], level + later_ones[next]);
    }
  }
  most_ones = later_ones.front();

  std::vector<double> arrivals(nodes.size());
  arrivals.front() = 1;
  double links = 0;
  for (std::size_t node = 0; node < nodes.size();) {
    const int here = nodes[node].layer;
    double total = link_bytes * links;
    for (; node < nodes.size() && nodes[node].layer == here; ++node) {
      if (arrivals[node] == 0) continue;
      total +=
          (prefix_bytes * arrivals[node]) + (suffix_bytes * nodes[node].completions) + (link_bytes * later_links[node]);
      for (const int next : nodes[node].next) {
        if (next != Diagram::nowhere) arrivals[next] += arrivals[node];
      }
      if (nodes[node].next[1] != Diagram::nowhere) links += arrivals[node];
    }
    if (total >= bytes) continue;
    bytes = total;
    layer = here;
  }
}

Listing::Listing(const Diagram& diagram, int split_layer, const Stop& stop) {
  if (diagram.points() == 0) return;
  const auto middle = std::ranges::equal_range(diagram.nodes, split_layer, {}, &Diagram::Node::layer);
  const int first = static_cast<int>(middle.begin() - diagram.nodes.begin());
  std::vector<std::vector<int>> arrivals(middle.size());
  Walk(diagram, split_layer, stop).from(0, prefixes.links, [&](int node, int link) {
    arrivals[node - first].push_back(link);
  });

  Walk onward(diagram, diagram.nodes.back().layer, stop);
  for (int k = 0; k < std::ssize(arrivals); ++k) {
    if (arrivals[k].empty()) continue;
    rectangles.push_back({.first_prefix = static_cast<int>(prefixes.ends.size()),
                          .prefixes = static_cast<int>(arrivals[k].size()),
                          .first_suffix = static_cast<int>(suffixes.ends.size()),
                          .suffixes = static_cast<int>(middle[k].completions)});
    prefixes.ends.insert(prefixes.ends.end(), arrivals[k].begin(), arrivals[k].end());
    onward.from(first + k, suffixes.links, [&](int /*node*/, int link) { suffixes.ends.push_back(link); });
  }
}

}  // namespace bmc
