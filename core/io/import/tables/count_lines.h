#pragma once

#include <span>

#include "core/io/import/tables/table_shape.h"

// An edge list may state its numbers of nodes and links first. Such a line must not become a link,
// and it shows when the list is cut off or holds more than links.
namespace twinpath::importing {

/// Such as "NODES 14" or "links: 21".
bool isLabelledCount(const TextRow& row);

/// Whether the first of these rows, though as wide as the rest, counts them. Throws InputError if
/// it may as well be a link.
bool startsWithCounts(std::span<const TextRow* const> rows, const Table& table, ImportNotes& notes);

/// Throws InputError unless the counts above the first row fit the list.
void checkStatedCounts(const Table& table, std::size_t firstRow, std::size_t nodes,
                       std::size_t links, ImportNotes& notes);

}  // namespace twinpath::importing
