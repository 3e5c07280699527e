#include "runtime/driver/export.hpp"

#include "grammar/files/output_file.hpp"
#include "runtime/formats/annotations.hpp"
#include "runtime/formats/file_kind.hpp"
#include "runtime/formats/gzip.hpp"
#include "runtime/formats/smps/writer.hpp"
#include "runtime/formats/writers.hpp"

namespace bmc {

std::string export_problem(const std::filesystem::path& file, const std::string& title, const Problem& problem,
                           std::optional<Partition> partition, std::vector<std::string> comments) {
  if (kind_of(file) == FileKind::smps_core)
    throw ModelError("SMPS is for a model with random data or stages, and this one has neither",
                     "write it as .mps or .lp");
  Portable model(problem);
  model.comments = std::move(comments);
  const bool is_mps = kind_of(file) == FileKind::mps;
  const std::filesystem::path annotations = sibling(file, ".ann");
  if (partition) check_writable(annotations);
  const std::string text = is_mps ? mps_text(model, title) : lp_text(model, title);
  write_whole_file(file, is_gzip_name(file) ? gzip(text) : text);
  std::string report = "Wrote " + file.string();
  if (partition) {
    partition->column_block.resize(model.columns.size(), Partition::master);
    write_whole_file(annotations, ann_text(*partition, model.columns));
    report += " and " + annotations.string();
  }
  const bool is_negated = is_mps && problem.sense == Sense::maximize;
  return report + (is_negated ? ". Not every solver can maximise an MPS file, so its objective is negated." : ".");
}

std::string export_tree(const std::filesystem::path& file, const std::string& title, const ScenarioTree& tree,
                        Sense sense, std::vector<std::string> comments) {
  const std::filesystem::path time = sibling(file, ".tim");
  const std::filesystem::path stoch = sibling(file, ".sto");
  check_writable(time);
  check_writable(stoch);
  const SmpsTexts texts = smps_texts(tree, sense, title, std::move(comments));
  write_whole_file(file, is_gzip_name(file) ? gzip(texts.core) : texts.core);
  write_whole_file(time, texts.time);
  write_whole_file(stoch, texts.stoch);
  return "Wrote " + file.string() + ", " + time.string() + " and " + stoch.string() +
         (sense == Sense::maximize ? ". Not every solver can maximise an MPS file, so its objective is negated." : ".");
}

}  // namespace bmc
