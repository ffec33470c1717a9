#include <fmt/format.h>

#include <algorithm>

#include "reading/fields.hpp"
#include "reading/formats.hpp"

// Finds the table in a tree.
namespace hqshapes::detail::reading {
namespace {

bool is_flat(const Node& node) {
  return !node.is_scalar() && std::ranges::all_of(node.children, &Node::is_scalar);
}

bool is_nested(const Node& node) {
  return !node.is_scalar() && !is_flat(node);
}

std::vector<std::string> cells_of(const Node& row) {
  if (row.is_scalar()) refuse(row.line, excerpt(row.text) + " stands where a row should");
  std::vector<std::string> cells;
  cells.reserve(row.children.size());
  for (const Node& cell : row.children) cells.push_back(cell.scalar());
  return cells;
}

Sheet from_rows(const Node& rows, const Node* header) {
  Sheet sheet;
  for (const Node& row : rows.children) {
    if (row.kind == Node::Kind::map) refuse(row.line, "a record stands among lists");
    std::vector<std::string> cells = cells_of(row);
    if (header == nullptr && &row == rows.children.data() && count_numeric(cells) == 0) {
      header = &row;
    } else {
      sheet.add({row.line, std::move(cells)});
    }
  }
  if (header == nullptr || sheet.records.empty()) return sheet;
  sheet.names = cells_of(*header);
  if (sheet.names.size() != sheet.width())
    refuse(header->line, fmt::format("{} names for {} columns", sheet.names.size(), sheet.width()));
  return sheet;
}

/// A member that a record lacks is an empty cell.
Sheet from_records(const Node& records) {
  Sheet sheet;
  std::map<std::string_view, std::size_t> columns;
  for (const Node& record : records.children) {
    if (record.kind != Node::Kind::map) refuse(record.line, "this is no record, as the others are");
    for (const Node& cell : record.children) {
      if (columns.emplace(cell.key, columns.size()).second) sheet.names.push_back(cell.key);
    }
  }
  for (const Node& record : records.children) {
    std::vector<std::string> cells(columns.size());
    for (const Node& cell : record.children) cells[columns.at(cell.key)] = cell.scalar();
    sheet.add({record.line, std::move(cells)});
  }
  return sheet;
}

/// Lists, or maps from an index as pandas writes them.
Sheet from_columns(const std::vector<const Node*>& columns) {
  Sheet sheet;
  const Node& first = *columns.front();
  for (const Node* column : columns) {
    if (!std::ranges::equal(column->children, first.children, {}, &Node::key, &Node::key)) {
      refuse(column->line, fmt::format("the columns {} and {} do not have the same rows",
                                       excerpt(first.key), excerpt(column->key)));
    }
    sheet.names.push_back(column->key);
  }
  for (std::size_t i = 0; i < first.children.size(); ++i) {
    Record record{first.children[i].line, {}};
    for (const Node* column : columns) record.cells.push_back(column->children[i].text);
    sheet.add(std::move(record));
  }
  return sheet;
}

std::vector<const Node*> members_that(const Node& map, bool (*holds)(const Node&)) {
  std::vector<const Node*> members;
  for (const Node& member : map.children) {
    if (holds(member)) members.push_back(&member);
  }
  return members;
}

Sheet from_list(const Node& list, const Node* header) {
  if (list.children.empty()) return {};
  return list.children.front().kind == Node::Kind::map ? from_records(list)
                                                       : from_rows(list, header);
}

Sheet from_map(const Node& map) {
  const std::vector<const Node*> tables = members_that(map, is_nested);
  if (tables.size() > 1) {
    refuse(tables[1]->line, fmt::format("both {} and {} may be the table: keep one",
                                        excerpt(tables[0]->key), excerpt(tables[1]->key)));
  }
  if (tables.size() == 1) {
    const Node& table = *tables.front();
    return table.kind == Node::Kind::map ? from_map(table) : from_list(table, map.find("columns"));
  }
  std::vector<const Node*> columns = members_that(
      map, [](const Node& member) { return member.kind == Node::Kind::list && is_flat(member); });
  if (columns.empty()) columns = members_that(map, is_flat);
  return columns.empty() ? Sheet() : from_columns(columns);
}

}  // namespace

Sheet sheet_of_tree(const Node& root) {
  Sheet sheet = root.kind == Node::Kind::map ? from_map(root) : from_list(root, nullptr);
  resolve_commas(sheet.records);
  const Node* program = root.find("program");
  if (program != nullptr && program->text.starts_with("hqshapes ")) {
    for (const Node& fact : root.at("facts").children)
      sheet.facts.emplace(fact.key, printable(fact.text));
  }
  return sheet;
}

}  // namespace hqshapes::detail::reading
