#include "io/obj.h"

#include "base/errors.h"
#include "io/file_text.h"
#include "io/obj_lines.h"
#include "io/obj_rules.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <optional>
#include <set>

namespace subdiv {
namespace {

std::string folded_keyword(std::string_view word)
{
  std::string keyword(word);
  for (char& c : keyword)
    if (c >= 'A' && c <= 'Z')
      c = static_cast<char>(c - 'A' + 'a');
  return keyword;
}

/// A vertex or a face that lost its keyword, or the space after it, must not be skipped as an unknown statement.
bool could_be_keyword(const std::string& word)
{
  const auto is_letter = [](char c) { return c >= 'a' && c <= 'z'; };
  if (!is_letter(word[0]))
    return false;
  return (word[0] != 'v' && word[0] != 'f' && word[0] != 'l') || (word.size() > 1 && is_letter(word[1]));
}

/// The group or the material of each face. The latest name holds, and names are numbered in order of use.
class ObjNames
{
public:
  /// `words` are a statement that gives a name.
  void start(const std::vector<std::string_view>& words)
  {
    name_ = words.size() > 1 ? as_utf8(words[1]) : "default";
    for (std::size_t i = 2; i < words.size(); ++i)
      name_.append(" ").append(as_utf8(words[i]));
    is_used_ = is_used_ || words.size() > 1;
    value_ = no_index;
  }

  void add_face()
  {
    if (value_ == no_index) {
      const auto [entry, is_new] = value_of_name_.try_emplace(name_, size_of(names_));
      if (is_new)
        names_.push_back(name_);
      value_ = entry->second;
    }
    values_.push_back(value_);
  }

  /// Adds the face array, and returns its names, if the file has any.
  std::vector<std::string> add_array(const char* name, ControlMesh& mesh) const
  {
    if (!is_used_ || values_.empty())
      return {};
    mesh.face_arrays.push_back({name, Eigen::Map<const Matrix>(values_.data(), size_of(values_), 1), false, names_});
    return names_;
  }

private:
  std::vector<double> values_;
  std::vector<std::string> names_;
  std::map<std::string, Index> value_of_name_;
  std::string name_ = "default";
  Index value_ = no_index;
  bool is_used_ = false;
};

/// Removes each crease or corner of sharpness 0, and those before it on the same edge or vertex.
template <class Mark, class SiteOf>
void remove_smoothed(std::vector<Mark>& marks, const SiteOf& site_of)
{
  std::set<std::pair<Index, Index>> smoothed;
  for (auto mark = marks.rbegin(); mark != marks.rend(); ++mark)
    if (mark->sharpness == 0)
      smoothed.insert(site_of(*mark));
    else if (smoothed.count(site_of(*mark)) > 0)
      mark->sharpness = 0;
  marks.erase(std::remove_if(marks.begin(), marks.end(), [](const Mark& mark) { return mark.sharpness == 0; }),
              marks.end());
}

class ObjParser
{
public:
  ObjParser(std::string_view contents, const std::string& name, Context& context)
      : lines_(contents), words_(lines_.words()), name_(name), context_(context)
  {
  }

  ObjFile read()
  {
    for (std::size_t count = 1; lines_.advance(); ++count) {
      statement();
      if (count % 4096 == 0)
        context_.progress(lines_.fraction_read());
    }
    check_references();
    report_skipped();
    ControlMesh& mesh = file_.mesh;
    mesh.points = Eigen::Map<const Points>(coordinates_.data(), vertex_count(), 3);
    if (colours_.size() == coordinates_.size())
      mesh.point_arrays.push_back({"Color", Eigen::Map<const Matrix>(colours_.data(), vertex_count(), 3)});
    else if (!colours_.empty())
      context_.note(text("Left out the vertex colours, which only ", colours_.size() / 3, " of ", vertex_count(),
                         " vertices have."));
    file_.group_names = groups_.add_array("Group", mesh);
    materials_.add_array("Material", mesh);
    add_texture();
    remove_smoothed(mesh.creases, [](const Crease& crease) { return std::minmax({crease.from, crease.to}); });
    remove_smoothed(mesh.corners, [](const Corner& corner) { return std::pair(corner.vertex, corner.vertex); });
    rules_.warn_of_differences(mesh, context_);
    return std::move(file_);
  }

private:
  /// A vertex that a line uses before the file has defined it.
  struct Reference
  {
    std::int64_t line;
    Index vertex;
    int counted_from;
  };

  Index vertex_count() const { return static_cast<Index>(coordinates_.size() / 3); }

  [[noreturn]] void fail_at(std::int64_t line, const std::string& problem) const
  {
    throw InputError(text(name_, ", line ", line, ": ", problem));
  }
  [[noreturn]] void fail(const std::string& problem) const { fail_at(lines_.number(), problem); }

  void statement()
  {
    const std::string keyword = folded_keyword(words_[0]);
    if (keyword == "v")
      vertex();
    else if (keyword == "f" || keyword == "fo")
      face();
    else if (keyword == "l")
      add_vertex_list(file_.mesh.curves, "line", 2);
    else if (keyword == "g" || keyword == "o")
      groups_.start(words_);
    else if (keyword == "usemtl")
      materials_.start(words_);
    else if (keyword == "vt")
      texture_vertex();
    else if (keyword == "t" && words_.size() > 1)
      tag();
    else if (!could_be_keyword(keyword))
      fail(quoted_word(words_[0]) +
           " is no OBJ statement. Start the line with a keyword and a space, as in \"v 0 0 0\", "
           "or with # for a comment.");
    else if (keyword != "vn" && keyword != "s" && keyword != "mtllib")
      skip(keyword, keyword == "surf" || keyword == "curv" || keyword == "call");
  }

  void skip(const std::string& keyword, bool shapes_the_model)
  {
    Skipped& skipped = shapes_the_model ? skipped_shapes_ : skipped_others_;
    if (skipped.count++ == 0)
      skipped.first_line = lines_.number();
    if (skipped.keywords.size() < 8)
      skipped.keywords.insert(quoted_word(keyword));
  }

  /// Programs that print in their user's locale write decimal commas, and Fortran writes 1D-3.
  static std::optional<double> unusual_real(std::string_view word)
  {
    std::string usual(word);
    if (const std::size_t comma = usual.find(','); comma != std::string::npos && comma + 1 < usual.size())
      usual[comma] = '.';
    std::replace_if(
        usual.begin(), usual.end(), [](char c) { return c == 'd' || c == 'D'; }, 'e');
    return whole_word_as<double>(usual);
  }

  double real(std::string_view word)
  {
    std::optional<double> value = whole_word_as<double>(word);
    if (value) {
      has_decimal_points_ = has_decimal_points_ || word.find('.') != std::string_view::npos;
    } else {
      value = unusual_real(word);
      has_decimal_commas_ = has_decimal_commas_ || word.find(',') != std::string_view::npos;
    }
    if (!value)
      fail(quoted_word(word) +
           " is not a number in the range of a double. Write numbers like -1.5 or 2e-3, with spaces between them.");
    if (has_decimal_commas_ && has_decimal_points_)
      fail(quoted_word(word) + " mixes decimal commas and decimal points in one file. Write all numbers like 1234.5.");
    return *value;
  }

  /// A fault in the texture leaves the shape whole, so it is no failure. It shows as NaN, if a face uses it.
  void texture_vertex()
  {
    std::array<double, 2>& pair = texture_vertices_.emplace_back(std::array<double, 2>{NAN, 0});
    for (std::size_t i = 1; i < words_.size() && i <= 2; ++i) {
      const std::optional<double> value = whole_word_as<double>(words_[i]);
      pair[i - 1] = value ? *value : unusual_real(words_[i]).value_or(NAN);
    }
  }

  void add_texture()
  {
    const auto bare = std::count(texture_numbers_.begin(), texture_numbers_.end(), 0);
    if (bare == size_of(texture_numbers_))
      return;
    Matrix coordinates = Matrix::Zero(size_of(texture_numbers_), 2);
    for (Index corner = 0; corner < coordinates.rows(); ++corner) {
      const Index number = texture_numbers_[corner];
      const bool exists = number > 0 && number <= size_of(texture_vertices_);
      if (exists)
        coordinates.row(corner) = Eigen::RowVector2d::Map(texture_vertices_[number - 1].data());
      if (number != 0 && !(exists && coordinates.row(corner).allFinite())) {
        const std::vector<Index>& offsets = file_.mesh.faces.offsets;
        return context_.note(text("Left out the texture coordinates: face ",
                                  std::upper_bound(offsets.begin(), offsets.end(), corner) - offsets.begin(),
                                  ", counted from 1, uses a vt that is missing or is not a number."));
      }
    }
    if (bare > 0)
      context_.note(text("Gave the texture coordinates (0, 0) to ", counted(bare, "corner"), " of faces without any."));
    file_.mesh.texture_coordinates = std::move(coordinates);
  }

  void vertex()
  {
    const std::size_t count = words_.size() - 1;
    if (count < 3)
      fail(text("a vertex needs 3 coordinates, and this one has ", count, ". Write it as \"v x y z\"."));
    if (vertex_count() == std::numeric_limits<Index>::max())
      throw LimitError(text(name_, " has more than ", vertex_count(), " vertices. Split or decimate the model."));
    for (std::size_t i = 1; i <= count; ++i) {
      const double value = real(words_[i]);
      if (i <= 3)
        coordinates_.push_back(value);
      else if (i <= 6 && (count == 6 || count == 7))
        colours_.push_back(value);
    }
  }

  Index refer_to(Index vertex, int counted_from)
  {
    if (vertex >= vertex_count() && (references_.empty() || vertex > references_.back().vertex))
      references_.push_back({lines_.number(), vertex, counted_from});
    return vertex;
  }

  void add_vertex_list(Lists& lists, const char* kind, std::size_t fewest)
  {
    if (words_.size() <= fewest)
      fail(text("a ", kind, " needs ", fewest, " or more vertices, and this one has ", words_.size() - 1,
                ". Complete the line or remove it."));
    if (lists.items.size() + words_.size() > std::numeric_limits<Index>::max())
      throw LimitError(text(name_, " has more than 2 billion corners of faces. Split or decimate the model."));
    for (std::size_t i = 1; i < words_.size(); ++i) {
      const std::string_view word = words_[i];
      const std::optional<Index> number = whole_word_as<Index>(word.substr(0, word.find('/')));
      if (!number || *number == 0)
        fail(quoted_word(word) +
             " is not the number of a vertex. Count them from 1, or back from -1, with spaces between them.");
      if (*number < -vertex_count())
        fail(text("vertex ", *number, " does not exist, as the file has ",
                  counted(vertex_count(), "vertex", "vertices"), " before this line. Correct the number."));
      lists.items.push_back(*number < 0 ? vertex_count() + *number : refer_to(*number - 1, 1));
    }
    lists.offsets.push_back(size_of(lists.items));
  }

  void face()
  {
    add_vertex_list(file_.mesh.faces, "face", 3);
    groups_.add_face();
    materials_.add_face();
    for (std::size_t i = 1; i < words_.size(); ++i) {
      const std::size_t slash = words_[i].find('/');
      std::string_view word = slash == std::string_view::npos ? "" : words_[i].substr(slash + 1);
      word = word.substr(0, word.find('/'));
      const Index count = size_of(texture_vertices_);
      const Index number = word.empty() ? 0 : whole_word_as<Index>(word).value_or(-count - 1);
      texture_numbers_.push_back(number >= 0 ? number : number >= -count ? count + number + 1 : no_index);
    }
  }

  /// `t name integers/reals/strings values...`
  void tag()
  {
    const std::string kind = folded_keyword(words_[1]);
    if (words_.size() == 4 && rules_.read(kind, folded_keyword(words_[3])))
      return;
    if (kind != "crease" && kind != "corner")
      return skip("t " + kind, kind == "hole");
    const std::size_t ends = kind == "crease" ? 2 : 1;
    const std::string cure = ends == 2 ? " Write it as \"t crease 2/1/0 a b sharpness\", with vertices counted from 0."
                                       : " Write it as \"t corner 1/1/0 a sharpness\", with vertices counted from 0.";
    std::array<std::size_t, 3> counts{};
    std::string_view rest = words_.size() > 2 ? words_[2] : "";
    for (std::size_t& count : counts) {
      const std::size_t slash = std::min(rest.find('/'), rest.size());
      count = whole_word_as<std::uint32_t>(rest.substr(0, slash)).value_or(0);
      rest.remove_prefix(std::min(slash + 1, rest.size()));
    }
    const auto [vertices, reals, strings] = counts;
    // OpenSubdiv lists the edges of a crease in pairs. An odd count can only be RenderMan's chain.
    const std::size_t step = vertices % ends == 0 ? ends : 1;
    const std::size_t items = vertices < ends ? 0 : (vertices - ends) / step + 1;
    if (items == 0 || words_.size() != 3 + vertices + reals + strings ||
        (reals != 1 && reals != items && reals != vertices))
      fail(text("the ", kind, " has the wrong number of values.", cure));

    const auto vertex_at = [&](std::size_t position) {
      const Index vertex = whole_word_as<Index>(words_[3 + position]).value_or(no_index);
      if (vertex < 0)
        fail(quoted_word(words_[3 + position]) + " is not the number of a vertex." + cure);
      return refer_to(vertex, 0);
    };
    for (std::size_t item = 0; item < items; ++item) {
      const Index from = vertex_at(item * step), to = vertex_at(item * step + ends - 1);
      const double value = real(words_[3 + vertices + (reals == vertices ? item * step : item % reals)]);
      if (!(value >= 0))
        fail(text("the sharpness is ", value, ". Use a number from 0 to 10."));
      const auto sharpness = static_cast<float>(std::min<double>(value, infinitely_sharp));
      if (ends == 2)
        file_.mesh.creases.push_back({from, to, sharpness});
      else
        file_.mesh.corners.push_back({from, sharpness});
    }
  }

  void check_references() const
  {
    for (const Reference& reference : references_)
      if (reference.vertex >= vertex_count())
        fail_at(reference.line, text("vertex ", reference.vertex + reference.counted_from,
                                     " does not exist. The file has ", counted(vertex_count(), "vertex", "vertices"),
                                     ", counted here from ", reference.counted_from, ". Correct the number."));
    if (vertex_count() == 0)
      throw InputError(name_ +
                       " has no vertices. Check that it is a Wavefront OBJ file, with lines such as \"v 0 0 0\".");
  }

  struct Skipped
  {
    std::set<std::string> keywords;
    std::int64_t count = 0, first_line = 0;

    std::string summary() const
    {
      std::string list;
      for (const std::string& keyword : keywords)
        list += (list.empty() ? "" : ", ") + keyword;
      return text("Skipped ", counted(count, "statement"), " (", list, "), the first on line ", first_line, ".");
    }
  };

  void report_skipped() const
  {
    if (has_decimal_commas_)
      context_.note("Read the commas in numbers as decimal points.");
    if (skipped_others_.count > 0)
      context_.note(skipped_others_.summary());
    if (skipped_shapes_.count > 0)
      context_.warn(skipped_shapes_.summary() + " They are part of the shape: export the model as plain polygons.");
  }

  ObjLines lines_;
  const std::vector<std::string_view>& words_;
  const std::string& name_;
  Context& context_;

  ObjFile file_;
  std::vector<double> coordinates_, colours_;
  std::vector<Reference> references_;
  std::vector<std::array<double, 2>> texture_vertices_;
  /// For each corner of a face: its texture vertex, from 1. 0 is none, and no_index one that cannot be read.
  std::vector<Index> texture_numbers_;
  ObjNames groups_, materials_;
  ObjRules rules_;
  bool has_decimal_points_ = false, has_decimal_commas_ = false;
  Skipped skipped_shapes_, skipped_others_;
};

} // namespace

ObjFile parse_obj(std::string_view contents, const std::string& name, Context& context)
{
  return ObjParser(contents, name, context).read();
}

ObjFile read_obj(const std::string& path, Context& context)
{
  return parse_obj(file_contents(path), file_name(path), context);
}

} // namespace subdiv
