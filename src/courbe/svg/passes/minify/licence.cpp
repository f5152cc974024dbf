#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/passes/minify/passes.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

constexpr std::size_t longest_statement = 300;  ///< in bytes; a longer one is cut

/// What the metadata says, in the terms of Creative Commons, Dublin Core or XMP, or in free text.
class LicenceFinder {
 public:
  explicit LicenceFinder(const Document& document) : document_(document) {}

  void read(NodeId metadata) {
    for (std::vector<std::pair<NodeId, Part>> pending{{metadata, Part::other}}; !pending.empty();) {
      const Node& node = document_[pending.back().first];
      const Part part = part_of(node.local_name(), pending.back().second);
      pending.pop_back();
      for (const Attribute& attribute : node.attributes) {
        const std::string_view name = unprefixed(attribute.name);
        if (attribute.space != Space::xmlns) {
          add(part_of(name, is_one_of(name, {"resource", "about"}) ? part : Part::ignored),
              attribute.value);
        }
      }
      if (node.kind == Node::Kind::text) {
        add(part == Part::other && is_licence(node.text) ? Part::terms : part, node.text);
      }
      std::for_each(node.children.rbegin(), node.children.rend(),
                    [&](NodeId child) { pending.emplace_back(child, part); });
    }
  }

  /// Empty if no licence is stated. Most licences ask that the author be named, but a dedication to
  /// the public domain does not.
  [[nodiscard]] std::string statement() const {
    if (terms_ == "http://web.resource.org/cc/PublicDomain") {  // Its name says all that it means.
      return "CC PublicDomain";
    }
    const std::string lower = lower_case(terms_);
    const bool is_free = contains(lower, "publicdomain") || contains(lower, "public domain");
    const std::string& author = rights_.empty() && !terms_.empty() ? creator_ : rights_;
    return is_free || author.empty() ? terms_ : terms_.empty() ? author : terms_ + ", " + author;
  }

 private:
  enum class Part : std::uint8_t { other, terms, rights, creator, ignored };

  static Part part_of(std::string_view name, Part outer) {
    return is_one_of(name, {"license", "License", "licence", "UsageTerms", "WebStatement"})
               ? Part::terms
           : is_one_of(name, {"rights", "rightsHolder", "copyright"})         ? Part::rights
           : is_one_of(name, {"creator", "attributionName"})                  ? Part::creator
           : is_one_of(name, {"permits", "requires", "prohibits", "subject"}) ? Part::ignored
                                                                              : outer;
  }

  void add(Part part, std::string_view text) {
    std::string* list = part == Part::terms     ? &terms_
                        : part == Part::rights  ? &rights_
                        : part == Part::creator ? &creator_
                                                : nullptr;
    if (list != nullptr && list->size() < longest_statement && !contains(*list, trim(text))) {
      list->append(list->empty() ? "" : ", ").append(trim(text));
    }
  }

  const Document& document_;
  std::string terms_, rights_, creator_;
};

/// On one line, and with nothing that would end a comment in XML or HTML.
std::string comment_text(std::string_view statement) {
  std::string text = is_licence(statement.substr(0, longest_statement)) &&
                             !statement.starts_with('>') && !statement.starts_with('-')
                         ? ""
                         : "Licence: ";
  for (const char c : statement) {
    if (text.size() >= longest_statement && (c & 0xC0) != 0x80) {
      return text + "...";
    }
    if (is_space(c) ? !text.ends_with(' ') : c != '-' || !text.ends_with('-')) {
      text += is_space(c) ? ' ' : c;
    }
  }
  return text.ends_with('-') ? text + ' ' : text;
}

}  // namespace

void keep_licence(Tree& tree) {
  Document& document = tree.document;
  LicenceFinder finder(document);
  for (NodeId id = 0; id < document.size(); ++id) {
    if (document[id].name == "metadata" && document[document[id].parent].name != "metadata") {
      finder.read(id);
    }
  }
  const std::string statement = finder.statement();
  const std::string text = comment_text(statement);
  const auto says_it = [&](const Node& node) {
    return node.kind == Node::Kind::comment &&
           (node.text == text || contains(node.text, statement));
  };
  if (!statement.empty() && std::ranges::none_of(document.nodes(), says_it)) {
    document.insert_child(document.root(), 0, document.add_comment(document.store(text)));
  }
}

}  // namespace courbe::svg::passes
