// The tables in plain JSON: lists of objects, lists of rows, columns, and objects keyed by name.
#include <algorithm>
#include <set>

#include "io/byte_stream.hpp"
#include "io/cell_numbers.hpp"
#include "io/containers/containers.hpp"
#include "io/draft.hpp"
#include "io/headings.hpp"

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

bool keys_name_coordinates(const JsonValue& object) {
  std::vector<std::string> keys;
  for (const auto& member : object.GetObject()) {
    if (keys.size() < 100) keys.emplace_back(text_in(member.name));
  }
  return names_coordinates(keys);
}

std::string joined(const JsonValue& list, std::string_view separator) {
  std::string text;
  for (const JsonValue& value : list.GetArray())
    text.append(text.empty() ? "" : separator).append(text_in(value));
  return text;
}

class JsonTables {
 public:
  explicit JsonTables(std::string file) : file_(std::move(file)) {}

  std::vector<InputTable> find(const JsonValue& root) {
    if (is_list(root))
      add_rows("", JsonValue(), [&](TableBuilder& table) { add_row(table, root, 1); });
    look_in(root, "", root);
    if (!tables_.empty()) return std::move(tables_);
    fail_in(file_, 0,
            has_several_ ? "this JSON holds several instances, and only one can be solved"
                         : "there are no points or costs in this JSON");
  }

 private:
  // NOLINTBEGIN(misc-no-recursion): the tree's depth has a limit
  void look_in(const JsonValue& value, const std::string& name, const JsonValue& parent) {
    if (value.IsObject()) return look_in_object(value, name);
    if (!value.IsArray()) return;
    if (has_only(value, is_object)) {
      if (value.Size() == 1 && !is_record(value[0])) return look_in(value[0], name, value);
      add_rows(name, parent, [&](TableBuilder& table) {
        for (rapidjson::SizeType index = 0; index < value.Size(); ++index) {
          set_fields(table, value[index], "");
          table.end_row(index + 1);
        }
      });
    } else if (has_only(value, is_array)) {
      if (!has_only(value[0], is_array) && !has_only(value[0], is_object))
        return add_list_of_rows(value, name, parent);
      has_several_ |= value.Size() > 1;
      if (value.Size() == 1) look_in(value[0], name, parent);
    }
  }

  void look_in_object(const JsonValue& object, const std::string& name) {
    if (keys_name_coordinates(object) && add_columns(object, name)) return;
    const auto members = object.GetObject();
    if (is_adjacency(object)) return add_adjacency(object, name);
    const auto like_first = [&](const auto& member) {
      const JsonValue& first = members.begin()->value;
      if (is_list(first))
        return is_list(member.value) && member.value.Size() == first.Size() &&
               is_cost(member.value[member.value.Size() - 1]);
      return is_record(first) && is_record(member.value) &&
             !member.value.MemberBegin()->value.IsObject() &&
             member.value.HasMember(first.MemberBegin()->name);
    };
    if (members.MemberCount() > 1 && std::all_of(members.begin(), members.end(), like_first))
      return add_keyed_rows(object, name);
    for (const auto& member : members)
      look_in(member.value, std::string(text_in(member.name)), object);
  }

  // Those of an object within it are headed as location.lat.
  void set_fields(TableBuilder& table, const JsonValue& object, const std::string& prefix) {
    for (const auto& [name, value] : object.GetObject()) {
      const std::string key = prefix + std::string(text_in(name));
      if (text_in(member_of(value, "type")) == "Point" &&
          is_list(member_of(value, "coordinates"))) {
        table.set(key, "SRID=4326;POINT (" + joined(member_of(value, "coordinates"), " ") + ")");
      } else if (value.IsObject()) {
        set_fields(table, value, key + '.');
      } else if (is_list(value)) {
        table.set(key, "[" + joined(value, ", ") + "]");
      } else {
        const bool is_no_road = value.IsNull() && edge_role_of(key) >= EdgeRole::duration;
        table.set(key, is_no_road ? "inf" : text_in(value));
      }
    }
  }
  // NOLINTEND(misc-no-recursion)

  template <class Fill>
  void add_rows(const std::string& name, const JsonValue& parent, Fill fill) {
    constexpr std::size_t most_tables = 1000;
    if (tables_.size() == most_tables)
      fail_in(file_, 0, "this JSON holds too many tables to choose from");
    TableBuilder builder(file_, "JSON", "entry", name);
    fill(builder);
    InputTable& table = tables_.emplace_back(builder.finish());
    if (parent.IsObject() && parent.MemberCount() > 1)
      table.notes.push_back("beside " + counted(parent.MemberCount() - 1, "other key"));
  }

  static void add_row(TableBuilder& table, const JsonValue& row, std::int64_t place) {
    for (const JsonValue& value : row.GetArray()) {
      table.add(value.IsNull()   ? "inf"
                : is_list(value) ? "[" + joined(value, ", ") + "]"
                                 : std::string(text_in(value)));
    }
    table.end_row(place);
  }

  // A list of as many words beside them names the rows. pandas also writes the columns' names.
  void add_list_of_rows(const JsonValue& rows, const std::string& name, const JsonValue& parent) {
    const JsonValue* names = nullptr;
    if (parent.IsObject()) {
      for (const auto& [key, value] : parent.GetObject()) {
        if (names == nullptr && text_in(key) != "columns" && value.IsArray() &&
            value.Size() == rows.Size() && has_only(value, is_word))
          names = &value;
      }
    }
    add_rows(name, parent, [&](TableBuilder& table) {
      if (const JsonValue& columns = member_of(parent, "columns"); is_list(columns)) {
        if (names != nullptr) table.add("");
        add_row(table, columns, -1);
      }
      for (rapidjson::SizeType index = 0; index < rows.Size(); ++index) {
        if (names != nullptr) table.add(text_in((*names)[index]));
        add_row(table, rows[index], index + 1);
      }
    });
  }

  // {"x": [...], "y": [...]}, or as pandas has them, {"x": {"0": ...}, ...}, or one point.
  bool add_columns(const JsonValue& object, const std::string& name) {
    const auto size_of = [](const JsonValue& column) -> std::size_t {
      return is_scalar(column)              ? 1
             : !has_only(column, is_scalar) ? 0
             : column.IsArray()             ? column.Size()
                                            : column.MemberCount();
    };
    std::size_t rows = 0;
    for (const auto& [key, column] : object.GetObject()) {
      if (heading_of(text_in(key)).value_or(Heading{Role::id, 0}).role < Role::name)
        rows = std::max(rows, size_of(column));
    }
    if (rows == 0 || is_adjacency(object)) return false;
    add_rows(name, JsonValue(), [&](TableBuilder& table) {
      for (rapidjson::SizeType row = 0; row < rows; ++row) {
        for (const auto& [key, column] : object.GetObject()) {
          if (size_of(column) != rows) continue;
          table.set(text_in(key), text_in(is_scalar(column)  ? column
                                          : column.IsArray() ? column[row]
                                                             : column.MemberBegin()[row].value));
        }
        table.end_row(row + 1);
      }
    });
    return has_only(object, [](const JsonValue& column) {
      return is_scalar(column) || has_only(column, is_scalar);
    });
  }

  void add_keyed_rows(const JsonValue& object, const std::string& name) {
    add_rows(name, JsonValue(), [&](TableBuilder& table) {
      std::int64_t place = 0;
      for (const auto& [key, row] : object.GetObject()) {
        if (row.IsArray()) {
          table.add(text_in(key));
          add_row(table, row, ++place);
        } else {
          table.set("key", text_in(key));
          set_fields(table, row, "");
          table.end_row(++place);
        }
      }
    });
  }

  // {"A": {"B": 3}, "B": {...}}, where some key within is a key without.
  static bool is_adjacency(const JsonValue& object) {
    const auto has_costs = [](const JsonValue& row) {
      return row.IsObject() && (row.ObjectEmpty() || has_only(row, is_cost));
    };
    if (!has_only(object, has_costs)) return false;
    std::set<std::string_view> keys;
    for (const auto& member : object.GetObject()) keys.insert(text_in(member.name));
    const auto first = object.MemberBegin()->value.GetObject();
    return std::any_of(first.begin(), first.end(),
                       [&](const auto& member) { return keys.contains(text_in(member.name)); });
  }

  void add_adjacency(const JsonValue& object, const std::string& name) {
    add_rows(name, JsonValue(), [&](TableBuilder& table) {
      std::int64_t place = 0;
      for (const auto& [from, row] : object.GetObject()) {
        ++place;
        for (const auto& [to, cost] : row.GetObject()) {
          table.set("from key", text_in(from));
          table.set("to key", text_in(to));
          table.set("cost", cost.IsNull() ? "inf" : text_in(cost));
          table.end_row(place);
        }
      }
    });
  }

  std::string file_;
  std::vector<InputTable> tables_;
  bool has_several_ = false;
};

}  // namespace

std::vector<InputTable> json_tables(const std::string& file, const JsonValue& root) {
  return JsonTables(file).find(root);
}

}  // namespace swarmtsp
