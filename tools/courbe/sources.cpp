#include "sources.hpp"

#include "courbe/api/sources.hpp"
#include "courbe/support/journal.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/transaction.hpp"

namespace courbe::cli {
namespace {

namespace fs = std::filesystem;
using font::SourceKind;
using font::SourceTarget;

bool lies_in(const fs::path& inner, const fs::path& outer) {
  return (fs::weakly_canonical(inner) / "")
      .native()
      .starts_with((fs::weakly_canonical(outer) / "").native());
}

/// A Glyphs package has `fontinfo.plist` as a UFO does, but no `metainfo.plist`.
bool is_of_same_kind(const fs::path& folder, const fs::path& source) {
  const auto is_package = [](const fs::path& path) {
    return fs::exists(path / "fontinfo.plist") && !fs::exists(path / "metainfo.plist");
  };
  return is_package(source) ? is_package(folder) && api::source_kind_by_name(folder.string()) ==
                                                        SourceKind::glyphs_package
                            : fs::exists(folder / "metainfo.plist");
}

void stage(Transaction& transaction, const font::SourceOutput& output, const fs::path& target) {
  Journal::recover(target);
  const bool is_itself =
      fs::exists(target) && fs::equivalent(output.origin, target) && !fs::is_symlink(target);
  if (is_itself && output.is_folder) {
    transaction.change_folder(target, output.files);
  } else if (!output.is_folder) {
    transaction.put_file(target, output.bytes);
  } else if (lies_in(target, output.origin) || lies_in(output.origin, target)) {
    throw Error(target.string() + ": the output may not lie in the source, nor the source in it");
  } else if (fs::exists(target) && !is_of_same_kind(target, output.origin) &&
             !(fs::is_directory(target) && fs::is_empty(target))) {
    throw Error(target.string() +
                " is in the way: only a source of the same kind or an empty folder is replaced");
  } else {
    transaction.put_folder(
        target, output.is_complete ? std::nullopt : std::optional<fs::path>(output.origin),
        output.files);
  }
}

/// `first` is where the source's own file goes, and the rest go beside it; in place if it is unset.
void save_source(const std::vector<font::SourceOutput>& outputs, const Destination& first,
                 const std::function<void()>& last_check) {
  Transaction transaction;
  for (const font::SourceOutput& output : outputs) {
    if (first) {
      stage(transaction, output,
            &output == outputs.data() ? *first : first->parent_path() / output.name);
    } else if (output.is_changed) {
      stage(transaction, output, fs::canonical(output.origin));
    }
  }
  transaction.commit(last_check);
}

}  // namespace

std::optional<api::RewriteResult> rewrite_source(const Rewrite& rewrite, api::Input& input,
                                                 const Destination& destination,
                                                 const std::function<void()>& last_check) {
  const bool writes = !rewrite.dry_run && !rewrite.check && (destination || !rewrite.json);
  const bool in_place = rewrite.outputs.in_place || (!writes && !destination);
  const auto own =
      input.is_folder ? api::kind_of_folder(input) : api::source_kind_by_name(input.name);
  const auto wanted = api::source_kind_by_name(destination.value_or("").string());
  const auto content = input.is_folder ? own : font::source_kind_of(input.bytes);
  // One file that needs no others can go to standard output, as it may have come from standard
  // input.
  const bool is_lone =
      content == SourceKind::glif || (content == SourceKind::glyphs && !own && !destination);
  if (input.format != api::Format::font_source) {
    require(!wanted || in_place, "only a font source can be written as one");
    return std::nullopt;
  }
  if (!in_place &&
      (destination ? api::output_by_name(destination->string()).has_value() : !is_lone)) {
    return std::nullopt;  // A picture of its glyphs is asked for.
  }
  require(in_place || !wanted || wanted == own || (!own && wanted == content) ||
              wanted == SourceKind::ufo || wanted == SourceKind::ufoz,
          "a font source keeps its kind: give -o a name with the same ending, or a folder");
  const SourceTarget target = in_place                                      ? SourceTarget::in_place
                              : wanted != own && wanted == SourceKind::ufo  ? SourceTarget::ufo
                              : wanted != own && wanted == SourceKind::ufoz ? SourceTarget::ufoz
                                                                            : SourceTarget::copy;
  auto [result, outputs] = api::rewrite_source(std::move(input), rewrite.job, target);
  if (writes && is_lone && (!in_place || result.changed)) {
    save(destination, outputs[0].bytes, last_check);
  } else if (writes && !is_lone) {
    // A link is followed only where the user has named it.
    const bool is_named = destination == rewrite.outputs.output;
    save_source(outputs,
                in_place   ? std::nullopt
                : is_named ? Destination(fs::weakly_canonical(*destination))
                           : destination,
                last_check);
  }
  result.output = writes && destination ? std::optional(destination->string()) : std::nullopt;
  return std::move(result);
}

}  // namespace courbe::cli
