#include "io/obj_writer.h"

#include "base/errors.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>

namespace subdiv {
namespace {

/// Adds a space, and the shortest text that reads back as `value`.
template <class Number>
void append_number(std::string& file, Number value)
{
  std::array<char, 32> digits{' '};
  file.append(digits.data(), std::to_chars(digits.data() + 1, digits.data() + digits.size(), value).ptr);
}

const Array* array_to_save(const std::vector<Array>& arrays, const char* name, Index width)
{
  const auto found = std::find_if(arrays.begin(), arrays.end(), [&](const Array& array) {
    return array.name == name && array.values.cols() == width;
  });
  return found == arrays.end() ? nullptr : &*found;
}

/// Starts a new group or material if that of `face` differs from the one before.
void append_change(std::string& file, const char* keyword, const Array* array, Index face)
{
  if (!array || (face > 0 && array->values(face, 0) == array->values(face - 1, 0)))
    return;
  const double value = array->values(face, 0);
  file += keyword;
  if (value >= 0 && value < size_of(array->value_names) && value == std::floor(value)) {
    std::string name = " " + array->value_names[static_cast<std::size_t>(value)];
    // These would end the line, continue it, or start a comment.
    for (std::size_t at = 1; at < name.size(); ++at)
      if (static_cast<unsigned char>(name[at]) < ' ' || (name[at] == '#' && name[at - 1] == ' ') ||
          (name[at] == '\\' && at + 1 == name.size()))
        name[at] = '_';
    file += name;
  } else {
    append_number(file, value);
  }
  file += '\n';
}

/// Writes each distinct pair once, and returns the number of each corner's, from 1.
std::vector<Index> append_texture_coordinates(std::string& file, const Matrix& coordinates)
{
  std::map<std::array<std::uint64_t, 2>, Index> numbers;
  std::vector<Index> of_corner;
  for (Index corner = 0; corner < coordinates.rows(); ++corner) {
    std::array<std::uint64_t, 2> bits{};
    std::memcpy(bits.data(), &coordinates(corner, 0), sizeof bits);
    const auto [entry, is_new] = numbers.try_emplace(bits, size_of(numbers) + 1);
    of_corner.push_back(entry->second);
    if (!is_new)
      continue;
    file += "vt";
    for (const double value : coordinates.row(corner))
      append_number(file, value);
    file += '\n';
  }
  return of_corner;
}

void note_unsaved(const ControlMesh& mesh, std::initializer_list<const Array*> saved, Context& context)
{
  std::string names;
  for (const auto* arrays : {&mesh.point_arrays, &mesh.face_arrays})
    for (const Array& array : *arrays)
      if (std::find(saved.begin(), saved.end(), &array) == saved.end())
        names += (names.empty() ? "" : ", ") + array.name;
  if (!names.empty())
    context.note("OBJ has no place for the arrays " + names + ". Save as .vtp to keep them.");
  if (!mesh.tags.empty())
    context.warn(text("Left out ", counted(size_of(mesh.tags), "tag"),
                      " on edges or vertices, for which OBJ has no place. Save as .vtp to keep them."));
}

} // namespace

std::string obj_text(const ControlMesh& mesh, Context& context)
{
  const Array* colours = array_to_save(mesh.point_arrays, "Color", 3);
  const Array* groups = array_to_save(mesh.face_arrays, "Group", 1);
  const Array* materials = array_to_save(mesh.face_arrays, "Material", 1);
  note_unsaved(mesh, {colours, groups, materials}, context);

  std::string file;
  for (Index point = 0; point < mesh.vertex_count(); ++point) {
    file += 'v';
    for (const double coordinate : mesh.points.row(point))
      append_number(file, coordinate);
    for (int channel = 0; colours && channel < 3; ++channel)
      append_number(file, colours->values(point, channel));
    file += '\n';
  }
  const std::vector<Index> texture = append_texture_coordinates(file, mesh.texture_coordinates);
  for (Index face = 0; face < mesh.faces.size(); ++face) {
    if (face % 65536 == 0)
      context.poll();
    append_change(file, "g", groups, face);
    append_change(file, "usemtl", materials, face);
    file += 'f';
    for (Index corner = mesh.faces.offsets[face]; corner < mesh.faces.offsets[face + 1]; ++corner) {
      append_number(file, mesh.faces.items[corner] + 1);
      if (texture.size() == mesh.faces.items.size())
        file += '/' + std::to_string(texture[corner]);
    }
    file += '\n';
  }
  for (Index curve = 0; curve < mesh.curves.size(); ++curve) {
    file += 'l';
    for (const Index vertex : mesh.curves[curve])
      append_number(file, vertex + 1);
    file += '\n';
  }
  for (const Crease& crease : mesh.creases) {
    file += text("t crease 2/1/0 ", crease.from, ' ', crease.to);
    append_number(file, crease.sharpness);
    file += '\n';
  }
  for (const Corner& corner : mesh.corners) {
    file += text("t corner 1/1/0 ", corner.vertex);
    append_number(file, corner.sharpness);
    file += '\n';
  }
  return file;
}

void write_obj(const ControlMesh& mesh, const std::string& path, Context& context)
{
  namespace fs = std::filesystem;
  const std::string contents = obj_text(mesh, context);
  std::error_code error;
  // A full disk must not leave half a file in place of the old one. A link or a device is written through.
  const fs::file_status old = fs::symlink_status(path, error);
  const std::string draft = fs::is_regular_file(old) ? path + ".partial" : path;
  error.clear();
  std::ofstream file(draft, std::ios::binary);
  file << contents;
  file.close();
  if (file && draft != path) {
    fs::permissions(draft, old.permissions(), error);
    fs::rename(draft, path, error);
  }
  if (file && !error)
    return;
  if (draft != path || !fs::exists(old))
    fs::remove(draft, error);
  throw InputError(text("Cannot write \"", path, "\". Check that its folder exists, and has room and permission."));
}

} // namespace subdiv
