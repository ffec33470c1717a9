#include <fmt/format.h>

#include <algorithm>

#include "reading/fields.hpp"
#include "reading/formats.hpp"

// Finds the tables in a tree.
namespace hqshapes::detail::reading {
namespace {

bool is_flat(const Node& node) {
  return !node.is_scalar() && std::ranges::all_of(node.children, &Node::is_scalar);
}

/// A map from the numbers of rows, and not one of settings.
bool is_indexed(const Node& node) {
  return is_flat(node) && !node.children.empty() && is_numeric(node.children.front().key);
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
    if (header == nullptr && &row == rows.children.data() && count_numeric(cells) == 0 &&
        !std::ranges::all_of(cells, has_decimals)) {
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

bool holds_number(const Node& node) {
  return node.is_scalar() ? is_number_like(node.text)
                          : std::ranges::any_of(node.children, holds_number);
}

bool is_row_of_numbers(const Node& node) {
  return is_flat(node) && holds_number(node);
}

std::size_t last_line_of(const Node& node) {
  return node.children.empty() ? node.line : last_line_of(node.children.back());
}

void add_own_facts(Sheet& sheet, const Node& root) {
  const Node* program = root.find("program");
  if (program == nullptr || !program->text.starts_with("hqshapes ")) return;
  for (const Node& fact : root.at("facts").children)
    sheet.facts.emplace(fact.key, printable(fact.text));
  if (const Node* size = root.find("size")) sheet.facts.emplace("rows", size->text);
  const Node* notes = root.find("notes");
  if (const Node* state = notes == nullptr ? nullptr : notes->find("incomplete"))
    sheet.facts.emplace("incomplete", printable(state->text));
}

class TableFinder {
 public:
  explicit TableFinder(std::shared_ptr<const Node> root) : root_(std::move(root)) {}

  Sections find() && {
    visit(*root_, "", nullptr);
    return std::move(sections_);
  }

 private:
  void visit(const Node& node, std::string name, const Node* header) {
    if (!is_nested(node) || !holds_number(node)) return;
    if (const Node* own = node.find("name"); own != nullptr && own->is_scalar()) name = own->text;
    constexpr std::size_t longest_name = 200;
    name.resize(std::min(name.size(), longest_name));
    if (is_hepdata_table(node)) {
      add(name, node, node, [&node] { return sheet_of_hepdata(node); });
    } else if (node.kind == Node::Kind::map) {
      visit_map(node, name);
    } else if (std::ranges::none_of(node.children, is_row_of_numbers) ||
               std::ranges::any_of(node.children, is_hepdata_table)) {
      for (const Node& child : node.children) visit(child, name, header);
    } else {
      add(name, node, node, [&node, header] {
        return node.children.front().kind == Node::Kind::map ? from_records(node)
                                                             : from_rows(node, header);
      });
    }
  }

  void visit_map(const Node& map, const std::string& name) {
    const std::size_t before = sections_.size();
    for (const Node& member : map.children)
      visit(member, name.empty() ? member.key : name + "/" + member.key, map.find("columns"));
    std::vector<const Node*> columns = members_that(
        map, [](const Node& member) { return member.kind == Node::Kind::list && is_flat(member); });
    if (columns.empty() && sections_.size() == before)
      columns = members_that(map, &map == root_.get() ? is_flat : is_indexed);
    const auto is_of_numbers = [](const Node* column) { return holds_number(*column); };
    if (std::ranges::count_if(columns, is_of_numbers) >= 2)
      add(name, *columns.front(), *columns.back(), [columns] { return from_columns(columns); });
  }

  void add(const std::string& name, const Node& first, const Node& last,
           std::function<Sheet()> read) {
    sections_.push_back(
        {name, first.line, last_line_of(last), [root = root_, read = std::move(read)] {
           Sheet sheet = read();
           resolve_commas(sheet.records);
           add_own_facts(sheet, *root);
           return sheet;
         }});
  }

  std::shared_ptr<const Node> root_;
  Sections sections_;
};

}  // namespace

Sections tree_sections(const std::shared_ptr<const Node>& root) {
  return TableFinder(root).find();
}

}  // namespace hqshapes::detail::reading
