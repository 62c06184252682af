// The tables in plain JSON: lists of objects, lists of rows, columns, and objects keyed by name.
#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "io/cell_numbers.hpp"
#include "io/containers/containers.hpp"
#include "io/headings.hpp"
#include "io/raw_instance.hpp"

namespace swarmtsp {
namespace {

bool is_scalar(const JsonValue& value) { return !value.IsObject() && !value.IsArray(); }
bool is_object(const JsonValue& value) { return value.IsObject(); }
bool is_array(const JsonValue& value) { return value.IsArray(); }
bool is_word(const JsonValue& value) { return value.IsString() && !is_number(text_in(value)); }
bool is_cost(const JsonValue& value) { return value.IsNull() || is_number(text_in(value)); }

// Of an array or an object that is not empty.
bool has_only(const JsonValue& value, bool (*holds)(const JsonValue&)) {
  if (value.IsArray()) return !value.Empty() && std::all_of(value.Begin(), value.End(), holds);
  return value.IsObject() && !value.ObjectEmpty() &&
         std::all_of(value.MemberBegin(), value.MemberEnd(),
                     [=](const auto& member) { return holds(member.value); });
}

bool is_list(const JsonValue& value) { return value.IsArray() && has_only(value, is_scalar); }
bool is_record(const JsonValue& value) {
  const auto is_field = [](const JsonValue& field) {
    return !field.IsArray() || field.Empty() || is_list(field);
  };
  return value.IsObject() && has_only(value, is_field);
}

// Of a scalar, or of a list or an object of scalars. 0 for anything else.
std::size_t column_size(const JsonValue& column) {
  if (is_scalar(column)) return 1;
  return !has_only(column, is_scalar) ? 0 : column.IsArray() ? column.Size() : column.MemberCount();
}

// {"A": {"B": 3}, "B": {...}}, where some key within is a key without.
bool is_adjacency(const JsonValue& object) {
  const auto has_costs = [](const JsonValue& row) {
    return row.IsObject() && (row.ObjectEmpty() || has_only(row, is_cost));
  };
  if (!has_only(object, is_object)) return false;
  std::unordered_set<std::string_view> keys;
  for (const auto& member : object.GetObject()) keys.insert(text_in(member.name));
  const auto first = object.MemberBegin()->value.GetObject();
  return std::any_of(first.begin(), first.end(),
                     [&](const auto& member) { return keys.contains(text_in(member.name)); }) &&
         has_only(object, has_costs);
}

// The length of the columns, if the keys name coordinates or edges, or are those that pandas gives
// the columns of an array of points. Otherwise 0.
std::size_t rows_of_columns(const JsonValue& object) {
  std::vector<std::string> keys;
  std::size_t rows = 0;
  for (const auto& [key, column] : object.GetObject()) {
    if (keys.size() == 1000) break;
    const std::string& heading = keys.emplace_back(text_in(key));
    if (names_a_coordinate(heading) || edge_role_of(heading) == Role::to || heading == "1")
      rows = std::max(rows, column_size(column));
  }
  using Keys = std::vector<std::string>;
  if (keys == Keys{"0", "1"} || keys == Keys{"0", "1", "2"})
    return rows > keys.size() && has_only(object, is_object) ? rows : 0;
  const bool are_named = names_coordinates(keys) || (names_edges(keys) && rows > 1);
  return are_named && !is_adjacency(object) ? rows : 0;
}

// Those of an object within it are headed as location.lat.
// NOLINTBEGIN(misc-no-recursion): the tree's depth has a limit
void set_fields(Records& records, const JsonValue& object, const std::string& prefix = {}) {
  for (const auto& [name, value] : object.GetObject()) {
    const std::string key = prefix + std::string(text_in(name));
    const JsonValue& position = member_of(value, "coordinates");
    if (text_in(member_of(value, "type")) == "Point" && is_list(position)) {
      std::string point = "SRID=4326;POINT (";
      for (const JsonValue& part : position.GetArray()) (point += text_in(part)) += ' ';
      point.back() = ')';
      records.set(key, Cell{point});
    } else if (value.IsObject()) {
      set_fields(records, value, key + '.');
    } else {
      records.set(key, value);
    }
  }
}

void add_cells(Table& table, const JsonValue& row, std::int64_t place) {
  std::string json;
  for (const JsonValue& value : row.GetArray()) table.add(cell_of(value, json));
  table.end_row(place);
}

class JsonTables {
 public:
  explicit JsonTables(std::string file) : file_(std::move(file)) {}

  Tables find(const JsonValue& root) {
    if (is_list(root)) add_cells(*new_table("").table, root, 1);
    look_in(root, "", root);
    if (!tables_.empty()) return std::move(tables_);
    fail_in(file_, 0,
            has_several_ ? "this JSON holds several instances, and only one can be solved"
                         : "there are no points or costs in this JSON");
  }

 private:
  void look_in(const JsonValue& value, const std::string& name, const JsonValue& parent) {
    if (value.IsObject()) return look_in_object(value, name);
    if (has_only(value, is_object)) {
      if (value.Size() == 1 && !is_record(value[0])) return look_in(value[0], name, value);
      Records records = new_table(name, parent);
      for (rapidjson::SizeType index = 0; index < value.Size(); ++index) {
        set_fields(records, value[index]);
        records.end_row(index + 1);
      }
    } else if (has_only(value, is_array)) {
      if (!has_only(value[0], is_array) && !has_only(value[0], is_object))
        return add_list_of_rows(value, name, parent);
      has_several_ |= value.Size() > 1;
      if (value.Size() == 1) look_in(value[0], name, parent);
    }
  }

  void look_in_object(const JsonValue& object, const std::string& name) {
    const auto members = object.GetObject();
    const auto like_first = [&](const auto& member) {
      const JsonValue& first = members.begin()->value;
      if (is_list(first))
        return is_list(member.value) && member.value.Size() == first.Size() &&
               is_cost(member.value[member.value.Size() - 1]);
      return is_record(first) && is_record(member.value) &&
             !member.value.MemberBegin()->value.IsObject() &&
             member.value.HasMember(first.MemberBegin()->name);
    };
    const std::size_t rows = rows_of_columns(object);
    if (rows > 0) {
      add_columns(object, name, rows);
    } else if (is_adjacency(object)) {
      return add_adjacency(object, name);
    } else if (members.MemberCount() > 1 &&
               std::all_of(members.begin(), members.end(), like_first)) {
      return add_keyed_rows(object, name);
    }
    for (const auto& [key, value] : members) {
      if (rows == 0 || column_size(value) == 0) look_in(value, std::string(text_in(key)), object);
    }
  }
  // NOLINTEND(misc-no-recursion)

  Records new_table(const std::string& name, const JsonValue& parent = JsonValue()) {
    constexpr std::size_t most_tables = 1000;
    if (tables_.size() == most_tables)
      fail_in(file_, 0, "this JSON holds too many tables to choose from");
    Records records({file_, {"JSON"}, "entry", name});
    if (parent.IsObject() && parent.MemberCount() > 1)
      records.table->notes.push_back("beside " + counted(parent.MemberCount() - 1, "other key"));
    tables_.push_back(records.table);
    return records;
  }

  // A list of as many words beside them names the rows. pandas also writes the columns' names.
  void add_list_of_rows(const JsonValue& rows, const std::string& name, const JsonValue& parent) {
    Table& table = *new_table(name, parent).table;
    const JsonValue* names = nullptr;
    for (std::size_t at = 0; parent.IsObject() && at < parent.MemberCount() && !names; ++at) {
      const auto& [key, value] = parent.MemberBegin()[static_cast<std::ptrdiff_t>(at)];
      if (text_in(key) != "columns" && value.IsArray() && value.Size() == rows.Size() &&
          has_only(value, is_word))
        names = &value;
    }
    for (const JsonValue& heading : elements_of(member_of(parent, "columns"))) {
      if (names != nullptr && table.keys.empty()) table.keys.emplace_back();
      table.keys.emplace_back(text_in(heading));
    }
    for (rapidjson::SizeType index = 0; index < rows.Size(); ++index) {
      if (names != nullptr) table.add({text_in((*names)[index]), Cell::Kind::text});
      add_cells(table, rows[index], index + 1);
      if (!table.keys.empty() && table.width(index) > table.keys.size())
        table.keys.resize(table.width(index));
    }
  }

  // {"x": [...], "y": [...]}, or one point, or as pandas has them: {"x": {"0": ...}, ...}. Keyed
  // columns are matched by their keys, which are kept unless they only count.
  void add_columns(const JsonValue& object, const std::string& name, std::size_t rows) {
    std::vector<std::string_view> keys;
    std::unordered_map<std::string_view, std::size_t> row_of_key;
    const auto row_of = [&](std::string_view key, std::size_t likely) {
      if (likely < keys.size() && keys[likely] == key) return likely;
      while (row_of_key.size() < keys.size() &&
             row_of_key.emplace(keys[row_of_key.size()], row_of_key.size()).second) {
      }
      const auto found = row_of_key.find(key);
      if (found == row_of_key.end()) keys.push_back(key);
      return found == row_of_key.end() ? keys.size() - 1 : found->second;
    };
    std::vector<std::pair<std::string_view, std::vector<const JsonValue*>>> columns;
    for (const auto& [heading, column] : object.GetObject()) {
      const std::size_t size = column_size(column);
      if (size != rows && (size == 0 || !column.IsObject() || rows == 1)) continue;
      auto& cells = columns.emplace_back(text_in(heading), is_scalar(column) ? 1 : 0).second;
      if (is_scalar(column)) cells[0] = &column;
      for (const JsonValue& value : elements_of(column)) cells.push_back(&value);
      if (!column.IsObject()) continue;
      const bool is_first = keys.empty();
      for (const auto& [key, value] : column.GetObject()) {
        if (is_first) keys.push_back(text_in(key));
        const std::size_t row = row_of(text_in(key), cells.size());
        cells.resize(std::max(cells.size(), row + 1));
        cells[row] = &value;
      }
    }
    Records records = new_table(name);
    const bool has_names = !std::ranges::all_of(keys, is_number);
    for (std::size_t row = 0; row < std::max(rows, keys.size()); ++row) {
      if (has_names && row < keys.size()) records.set("key", Cell{keys[row], Cell::Kind::text});
      for (const auto& [heading, cells] : columns) {
        if (row < cells.size() && cells[row] != nullptr) records.set(heading, *cells[row]);
      }
      records.end_row(static_cast<std::int64_t>(row) + 1);
    }
  }

  void add_keyed_rows(const JsonValue& object, const std::string& name) {
    Records records = new_table(name);
    std::int64_t place = 0;
    for (const auto& [key, row] : object.GetObject()) {
      if (row.IsArray()) {
        records.table->add({text_in(key), Cell::Kind::text});
        add_cells(*records.table, row, ++place);
      } else {
        records.set("key", key);
        set_fields(records, row);
        records.end_row(++place);
      }
    }
  }

  void add_adjacency(const JsonValue& object, const std::string& name) {
    Records records = new_table(name);
    std::int64_t place = 0;
    for (const auto& [from, row] : object.GetObject()) {
      ++place;
      for (const auto& [to, cost] : row.GetObject()) {
        records.set("from key", from);
        records.set("to key", to);
        records.set("cost", cost);
        records.end_row(place);
      }
    }
  }

  std::string file_;
  Tables tables_;
  bool has_several_ = false;
};

}  // namespace

Tables json_tables(const std::string& file, const JsonValue& root) {
  return JsonTables(file).find(root);
}

}  // namespace swarmtsp
