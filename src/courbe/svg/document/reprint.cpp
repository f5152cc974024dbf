// Writes a document as it was read, but for its edits.

#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/document/print.hpp"
#include "courbe/svg/shape.hpp"

namespace courbe::svg {
namespace {

using xml::Span;

/// The start tag of an edited element, in the spelling of `old`, without its `>` or `/>`. New path
/// data takes the place of the first attribute of the geometry that it replaces.
std::string respelled_tag(std::string_view old, const Node& node) {
  std::string_view rest = xml::after_name(old);
  const Name old_name = unprefixed(old.substr(1, old.size() - rest.size() - 1));
  std::vector<xml::SpelledAttribute> spelled;
  while (const auto attribute = xml::take_attribute(rest)) {
    spelled.push_back(*attribute);
  }
  std::vector<const Attribute*> added;
  for (const Attribute& one : node.attributes) {
    if (!one.is_as_read &&
        std::ranges::count(spelled, one.name.text(), &xml::SpelledAttribute::name) == 0) {
      added.push_back(&one);
    }
  }
  std::string tag = '<' + std::string(node.text);
  for (const xml::SpelledAttribute& one : spelled) {
    const auto kept = std::ranges::find(node.attributes, Name(one.name), &Attribute::name);
    const Attribute* now = kept == node.attributes.end() ? nullptr : &*kept;
    if (now == nullptr && is_geometry_attribute(old_name, one.name)) {
      const auto data = std::ranges::find_if(
          added, [](const Attribute* a) { return is_named(a->name, "d", "points"); });
      if (data != added.end()) {
        now = *data;
        added.erase(data);
      }
    }
    if (now != nullptr && now->is_as_read) {
      tag += one.whole();
    } else if (now != nullptr) {
      const Span name = Span::of(one.name, one.opening);
      tag.append(one.opening.substr(0, name.begin))
          .append(now->name)
          .append(one.opening.substr(name.end));
      append_escaped(tag, now->value, one.opening.back());
      tag += one.opening.back();
    }
  }
  for (const Attribute* one : added) {
    append_attribute(tag, *one);
  }
  return tag.append(rest.substr(0, rest.find_first_of("/>")));
}

class Reprinter {
 public:
  explicit Reprinter(const Document& document)
      : document_(document), text_(document.saved().text), removed_(document.removed()) {
    std::ranges::sort(removed_, std::greater(), &Span::begin);
    out_.reserve(text_.size());
  }

  std::string print() && {
    // Editors leave blank lines before the declaration, where XML forbids them.
    done_ = trim(text_).starts_with("<?xml ") ? Span::of(trim(text_), text_).begin : 0;
    print_element(document_[document_.root()]);
    copy_until(static_cast<std::uint32_t>(text_.size()));
    return document_.saved().encoding.encode(std::move(out_));
  }

 private:
  /// With the indentation; empty if no line starts there.
  [[nodiscard]] std::string_view line_break_before(std::uint32_t tag) const {
    const std::string_view before = text_.substr(0, tag);
    const std::size_t last = before.find_last_not_of(" \t");
    if (last == std::string_view::npos || before[last] != '\n') {
      return "";
    }
    return before.substr(last > 0 && before[last - 1] == '\r' ? last - 1 : last);
  }

  /// Leaves out each removed element, and its line if it has that to itself.
  void copy_until(std::uint32_t offset) {
    for (; !removed_.empty() && removed_.back().begin < offset; removed_.pop_back()) {
      const std::uint32_t begin = removed_.back().begin;
      if (begin < done_) {
        continue;
      }
      const std::uint32_t end = xml::end_of_tag(text_, removed_.back().end);
      const std::size_t next = text_.find_first_not_of(" \t", end);
      const bool ends_line = next < text_.size() && (text_[next] == '\n' || text_[next] == '\r');
      out_ += Span{done_, begin}.in(text_);
      out_.resize(out_.size() - (ends_line ? line_break_before(begin).size() : 0));
      done_ = end;
    }
    out_ += Span{done_, offset}.in(text_);
    done_ = offset;
  }

  void print_node(NodeId id) {
    const Node& node = document_[id];
    if (node.origin == Node::Origin::text && node.is_element()) {
      print_element(node);
    } else if (node.origin == Node::Origin::copy) {
      print_copy(node);
    } else if (node.origin == Node::Origin::added) {
      print_added(id);
    }
  }

  void print_element(const Node& node) {
    copy_until(node.start_tag);
    const bool is_empty = node.end_tag == Node::nowhere;
    if (node.is_edited) {
      done_ = xml::end_of_tag(text_, node.start_tag);
      out_.append(respelled_tag(Span{node.start_tag, done_}.in(text_), node))
          .append(is_empty ? "/>" : ">");
    } else {
      copy_until(xml::end_of_tag(text_, node.start_tag));
    }
    if (is_empty) {
      return;
    }
    if (node.children.size() == 1 && !document_[node.children[0]].is_element() &&
        document_[node.children[0]].is_edited) {
      out_ += serialise(document_, node.children[0]);
      done_ = node.end_tag;
    }
    std::ranges::for_each(node.children, [&](NodeId child) { print_node(child); });
    copy_until(node.end_tag);
    out_.append("</").append(node.text);
    done_ = Span::of(xml::after_name(text_.substr(node.end_tag + 1)), text_).begin;
    copy_until(xml::end_of_tag(text_, node.end_tag));
  }

  /// It stands just before or after its model, and on a line of its own if that does.
  void print_copy(const Node& node) {
    const Span old{node.start_tag, xml::end_of_tag(text_, node.start_tag)};
    const std::string tag = respelled_tag(old.in(text_), node) + "/>";
    if (done_ <= node.start_tag) {
      copy_until(node.start_tag);
      out_.append(tag).append(line_break_before(node.start_tag));
    } else {
      out_.append(line_break_before(node.start_tag)).append(tag);
    }
  }

  /// A new group may hold elements of the text.
  void print_added(NodeId id) {
    const Node& node = document_[id];
    if (node.children.empty() || document_[node.children[0]].start_tag == Node::nowhere) {
      out_ += serialise(document_, id);
      return;
    }
    copy_until(document_[node.children[0]].start_tag);
    out_.append("<").append(node.text);
    std::ranges::for_each(node.attributes,
                          [&](const Attribute& one) { append_attribute(out_, one); });
    out_ += '>';
    std::ranges::for_each(node.children, [&](NodeId child) { print_node(child); });
    out_.append("</").append(node.text).append(">");
  }

  const Document& document_;
  std::string_view text_;
  std::vector<Span> removed_;  ///< the next one last
  std::string out_;
  std::uint32_t done_ = 0;  ///< the text before this is written
};

}  // namespace

std::string reprint(const Document& document) { return Reprinter(document).print(); }

}  // namespace courbe::svg
