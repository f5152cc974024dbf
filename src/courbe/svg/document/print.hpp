#pragma once

#include <string>

#include "courbe/svg/document/document.hpp"

// The ways to write a document.
namespace courbe::svg {

/// UTF-8, with no declaration, no DTD and no white space but what is content.
[[nodiscard]] std::string serialise(const Document& document);

/// The same with each element on a line of its own, indented by its depth, and a final line break.
/// Where white space would be content, an element is written whole on one line.
[[nodiscard]] std::string serialise_in_lines(const Document& document);

/// As `serialise`, for one node.
[[nodiscard]] std::string serialise(const Document& document, NodeId id);

/// The same for one element, without its own `id`.
[[nodiscard]] std::string serialise_without_id(const Document& document, NodeId id);

/// The bytes that were read, unzipped, in which only what has been edited is written anew. Requires
/// a renumbered document whose elements have kept their order.
[[nodiscard]] std::string reprint(const Document& document);

/// Escapes only what must be. `quote` is the one around an attribute's value, or 0 in content.
void append_escaped(std::string& out, std::string_view text, char quote);

/// With a space before it.
void append_attribute(std::string& out, const Attribute& attribute);

}  // namespace courbe::svg
