#include "io/headings.hpp"

#include <algorithm>

namespace swarmtsp {
namespace {

struct Spellings {
  Role role;
  int rank;
  std::string_view words;  // each between spaces
};

// Degrees come first, so that "X (longitude)" is a longitude.
constexpr std::array spellings = {
    Spellings{
        Role::latitude, 2,
        " lat lati latitude latitudes lattitude latitud latitudine latdd latdeg gpslat geolat "
        "decimallatitude breitengrad breite breedtegraad szerokość широта 纬度 緯度 위도 "},
    Spellings{
        Role::longitude, 2,
        " lon lng long longi longitude longitudes longtitude longitud longitudine londd londeg "
        "gpslon gpslng gpslong geolon decimallongitude längengrad laengengrad länge laenge "
        "lengtegraad długość долгота 经度 経度 경도 "},
    Spellings{Role::x, 2,
              " x xcoord xcoordinate xcor xpos xloc coordx posx locx midx centerx easting eastings "
              "rechtswert "},
    Spellings{Role::y, 2,
              " y ycoord ycoordinate ycor ypos yloc coordy posy locy midy centery northing "
              "northings hochwert "},
    Spellings{Role::z, 2, " z zcoord zcoordinate zcor zpos zloc coordz posz locz "},
    Spellings{Role::x, 0, " east "},
    Spellings{Role::y, 0, " north "},
    Spellings{Role::id, 0, " id fid no nr num number index idx node key code "},
    Spellings{Role::name, 4,
              " name names label title nom nombre nome naam bezeichnung название имя 名称 名前 "},
    Spellings{
        Role::name, 2,
        " stop place location site customer station store point waypoint hole designator ref "},
    Spellings{Role::name, 0, " city town address ort stadt ville ciudad adresse город "}};

// Costs come before the ends, so that "time to" is no end of an edge. Words of one letter count
// only where they stand alone.
constexpr std::array edge_spellings = {
    Spellings{Role::oneway, 0, " oneway einbahn directed direction twoway bidirectional "},
    Spellings{Role::duration, 0,
              " duration time traveltime seconds secs sec minutes mins min hours dauer zeit "},
    Spellings{Role::distance, 0,
              " distance dist length len km metres meters miles entfernung distanz distancia "},
    Spellings{Role::cost, 0, " cost costs weight price fare w d c rcost "},
    Spellings{Role::from, 0, " from source src origin orig start tail u i a von de desde "},
    Spellings{Role::to, 0, " to target dst destination dest end head v j b nach vers hasta "}};

// They say nothing of which point is meant.
constexpr std::string_view fillers =
    " coord coords coordinate coordinates koordinate pos position point axis value center centre "
    "mid "
    "gps geo wgs deg degree degrees decimal dd n e in m mm cm km um mil ft px ";

bool lists(std::string_view words, std::string_view word) {
  for (std::size_t at = 0; (at = words.find(word, at + 1)) != words.npos;) {
    if (words[at - 1] == ' ' && words.substr(at + word.size()).starts_with(' ')) return true;
  }
  return false;
}

// Split at all but letters, and where a capital follows a small letter.
std::vector<std::string> words_of(std::string_view cell) {
  std::vector<std::string> words;
  std::string word;
  const auto end_word = [&] {
    if (!word.empty()) words.push_back(in_lower_case(word));
    word.clear();
  };
  for (std::size_t at = 0; at < cell.size(); ++at) {
    const char letter = cell[at];
    const bool capital = letter >= 'A' && letter <= 'Z';
    // The signs of Latin-1, such as ° and the no-break space, share a first byte.
    const bool sign = letter == '\xC2';
    const bool in_word =
        capital || (letter >= 'a' && letter <= 'z') || ((letter & 0x80) != 0 && !sign);
    if (!in_word || (capital && !word.empty() && word.back() >= 'a' && word.back() <= 'z'))
      end_word();
    if (in_word) word += letter;
    if (sign) ++at;
  }
  end_word();
  return words;
}

std::optional<Heading> heading_of_words(const std::vector<std::string>& words) {
  for (const Spellings& known : spellings) {
    const auto is_known = [&](const std::string& word) { return lists(known.words, word); };
    if (std::ranges::none_of(words, is_known)) continue;
    const bool alone = std::ranges::all_of(
        words, [&](const std::string& word) { return is_known(word) || lists(fillers, word); });
    // "East Gate" is a place.
    if (!alone && known.role < Role::name && known.rank == 0) continue;
    return Heading{known.role, known.rank + (alone ? 1 : 0)};
  }
  return std::nullopt;
}

}  // namespace

std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (std::size_t at = 0; at < lower.size(); ++at) {
    if (text[at] >= 'A' && text[at] <= 'Z') lower[at] = static_cast<char>(text[at] + 0x20);
    if ((text[at] & 0xE0) != 0xC0 || at + 1 == text.size()) continue;
    // A letter of two bytes.
    int code = (text[at] & 0x1F) << 6 | (text[at + 1] & 0x3F);
    const auto is_in = [=](int first, int last) { return code >= first && code <= last; };
    if ((is_in(0xC0, 0xDE) && code != 0xD7) || is_in(0x391, 0x3AB) || is_in(0x410, 0x42F))
      code += 0x20;
    if (is_in(0x400, 0x40F)) code += 0x50;
    if (is_in(0x100, 0x12F) || is_in(0x132, 0x137) || is_in(0x14A, 0x177)) code |= 1;
    if (is_in(0x139, 0x148) || is_in(0x179, 0x17E)) code += code & 1;
    lower[at] = static_cast<char>(0xC0 | code >> 6);
    lower[++at] = static_cast<char>(0x80 | (code & 0x3F));
  }
  return lower;
}

std::optional<Heading> heading_of(std::string_view cell) {
  constexpr std::size_t longest_heading = 60;
  if (cell.size() > longest_heading) return std::nullopt;
  const std::optional<Heading> heading = heading_of_words(words_of(cell));
  const std::string lower = in_lower_case(cell);
  return heading || lower == cell ? heading : heading_of_words(words_of(lower));
}

std::optional<std::array<Role, 2>> roles_of_pair(std::string_view cell) {
  std::string letters;
  std::vector<Role> roles;
  for (const std::string& word : words_of(cell.substr(0, 60))) {
    if (!lists(fillers, word)) letters += word;
    const std::optional<Heading> heading = heading_of_words({word});
    if (heading && heading->role < Role::name) roles.push_back(heading->role);
  }
  for (std::size_t split = 1; split < letters.size() && roles.size() != 2; ++split) {
    roles.clear();
    for (const std::string& part : {letters.substr(0, split), letters.substr(split)}) {
      const std::optional<Heading> heading = heading_of_words({part});
      if (heading && heading->role < Role::name) roles.push_back(heading->role);
    }
  }
  for (const std::array pair : {std::array{Role::x, Role::y}, {Role::latitude, Role::longitude}}) {
    if (std::ranges::is_permutation(roles, pair)) return std::array{roles[0], roles[1]};
  }
  return std::nullopt;
}

std::optional<Role> edge_role_of(std::string_view cell) {
  std::vector<std::string> words = words_of(cell.substr(0, 60));
  const auto way = std::ranges::find(words, "way");
  if (way != words.begin() && way != words.end()) words.push_back(way[-1] + *way);
  const std::optional<Heading> heading = heading_of(cell);
  // "from_lat" belongs to a place, and does not name it.
  if (heading && heading->role < Role::name) return std::nullopt;
  for (const Spellings& known : edge_spellings) {
    const auto is_known = [&](const std::string& word) {
      return (word.size() > 1 || words.size() == 1) && lists(known.words, word);
    };
    if (std::ranges::any_of(words, is_known)) return known.role;
  }
  // "node1" and "city 2"
  if (words.size() != 1 || !heading || (cell.back() != '1' && cell.back() != '2'))
    return std::nullopt;
  return cell.back() == '1' ? Role::from : Role::to;
}

bool has_word(std::string_view cell, std::string_view words) {
  return std::ranges::any_of(words_of(cell.substr(0, 60)),
                             [&](const std::string& word) { return lists(words, word); });
}

double seconds_in(std::string_view unit) {
  if (has_word(unit, " s sec secs seconds sekunden ")) return 1;
  if (has_word(unit, " min mins minutes minuten ")) return 60;
  return has_word(unit, " h hours stunden ") ? 3600 : 0;
}

bool names_coordinates(const std::vector<std::string>& cells) {
  std::array<bool, role_names.size()> named{};
  for (const std::string& cell : cells) {
    if (const auto heading = heading_of(cell)) named[static_cast<int>(heading->role)] = true;
  }
  const auto has = [&](Role role) { return named[static_cast<int>(role)]; };
  return (has(Role::x) && has(Role::y)) || (has(Role::latitude) && has(Role::longitude));
}

// "a" and "b" could head anything, unless they come first.
bool names_edges(const std::vector<std::string>& cells) {
  const auto from = std::ranges::find(cells, Role::from, edge_role_of);
  return cells.size() >= 3 && from != cells.end() &&
         (from == cells.begin() || in_lower_case(*from) != "a") &&
         std::ranges::count(cells, Role::to, edge_role_of) > 0;
}

}  // namespace swarmtsp
