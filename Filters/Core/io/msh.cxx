#include "io/msh.h"

#include "base/errors.h"
#include "io/file_text.h"
#include "io/msh_stream.h"

#include <algorithm>
#include <array>
#include <limits>
#include <map>
#include <set>
#include <unordered_map>

namespace subdiv {
namespace {

struct MshElementType
{
  int number, dimension, nodes, corners;
};

/// The corners come first among an element's nodes.
constexpr MshElementType msh_element_types[] = {
    {15, 0, 1, 1},  {1, 1, 2, 2},   {8, 1, 3, 2},   {26, 1, 4, 2},  {27, 1, 5, 2},   {28, 1, 6, 2},  {2, 2, 3, 3},
    {9, 2, 6, 3},   {20, 2, 9, 3},  {21, 2, 10, 3}, {22, 2, 12, 3}, {23, 2, 15, 3},  {24, 2, 15, 3}, {25, 2, 21, 3},
    {3, 2, 4, 4},   {16, 2, 8, 4},  {10, 2, 9, 4},  {39, 2, 12, 4}, {36, 2, 16, 4},  {40, 2, 16, 4}, {41, 2, 20, 4},
    {37, 2, 25, 4}, {38, 2, 36, 4}, {4, 3, 4, 4},   {11, 3, 10, 4}, {29, 3, 20, 4},  {30, 3, 35, 4}, {31, 3, 56, 4},
    {5, 3, 8, 8},   {17, 3, 20, 8}, {12, 3, 27, 8}, {92, 3, 64, 8}, {93, 3, 125, 8}, {6, 3, 6, 6},   {18, 3, 15, 6},
    {13, 3, 18, 6}, {7, 3, 5, 5},   {19, 3, 13, 5}, {14, 3, 14, 5}};

/// A dimension, and the number of an entity or of a physical group within it.
using MshKey = std::pair<std::int64_t, std::int64_t>;

/// What an element belongs to.
struct MshOwner
{
  MshKey entity;
  std::vector<std::int64_t> groups = {};
  /// A line that only divides two partitions.
  bool is_cut = false;
};

class MshParser
{
public:
  MshParser(std::string_view contents, const std::string& name, Context& context)
      : in_(contents, name), name_(name), context_(context)
  {
  }

  ControlMesh read()
  {
    std::set<std::string> skipped;
    for (std::string section = in_.begin_section(); !section.empty(); section = in_.begin_section()) {
      if (read_section(section)) {
        in_.end_section();
        continue;
      }
      in_.skip_section();
      if (section == "NodeData" || section == "ElementData" || section == "ElementNodeData")
        skipped.insert(section);
    }
    if (version_ == 0)
      throw InputError(name_ + " has no $MeshFormat. Check that it is a Gmsh file: Fluent's .msh is another format.");
    for (const std::string& section : skipped)
      context_.note(text("Skipped the values in $", section, "."));
    return finish();
  }

private:
  bool read_section(const std::string& section)
  {
    if (section == "NOD")
      in_.fail("this is Gmsh's format 1. Save the mesh in format 4.1 or 2.2, as with gmsh -format msh41.");
    const bool has_nodes = section == "Nodes" || section == "ParametricNodes";
    if (version_ == 0 && (has_nodes || section == "Elements" || section == "Entities"))
      in_.fail("$MeshFormat must come before this section. Save the mesh again.");
    if (section == "MeshFormat")
      format();
    else if (section == "PhysicalNames")
      physical_names();
    else if (version_ == 4 && (section == "Entities" || section == "PartitionedEntities"))
      entities(section != "Entities");
    else if (has_nodes)
      version_ == 2 ? nodes_2(section != "Nodes") : nodes_4();
    else if (section == "Elements")
      version_ == 2 ? elements_2() : elements_4();
    else
      return false;
    return true;
  }

  void format()
  {
    if (version_ != 0)
      in_.fail("a second mesh starts here. Keep one mesh in each file, and join them with Group Datasets.");
    const double version = in_.real();
    if (!(version >= 2 && version < 3) && version != 4.1)
      in_.fail(
          text("this is Gmsh's format ", version, ". Save the mesh in format 4.1 or 2.2, as with gmsh -format msh41."));
    version_ = static_cast<int>(version);
    const std::int64_t binary = in_.integer(), size_bytes = in_.integer();
    if (binary != 0 && size_bytes != 8 && (size_bytes != 4 || version_ == 2))
      in_.fail(text("the data size is ", size_bytes, ", and must be 8. Save the mesh as text."));
    if (binary != 0)
      in_.read_byte_order(static_cast<int>(size_bytes));
  }

  void physical_names()
  {
    for (std::int64_t left = in_.plausible(in_.integer()); left > 0; --left) {
      const std::int64_t dimension = in_.integer(), number = in_.integer();
      std::string_view name = in_.rest_of_line();
      if (!name.empty() && name.front() == '"')
        name = name.substr(1, name.rfind('"') - 1);
      if (!name.empty())
        group_names_[{dimension, number}] = as_utf8(name);
    }
  }

  std::vector<std::int64_t> integer_list()
  {
    std::vector<std::int64_t> list;
    for (std::int64_t left = in_.plausible(in_.size()); left > 0; --left)
      list.push_back(std::abs(in_.integer())); // the sign is an orientation
    return list;
  }

  void entities(bool partitioned)
  {
    in_.begin_data();
    if (partitioned) {
      in_.size();
      for (std::int64_t left = 2 * in_.plausible(in_.size()); left > 0; --left)
        in_.integer();
    }
    std::array<std::int64_t, 4> counts{};
    for (std::int64_t& count : counts)
      count = in_.plausible(in_.size());
    for (int dimension = 0; dimension < 4; ++dimension)
      for (std::int64_t left = counts[dimension]; left > 0; --left) {
        const MshKey key{dimension, in_.integer()};
        MshOwner owner{key};
        if (partitioned) {
          owner.is_cut = in_.integer() != dimension;
          owner.entity.second = in_.integer();
          integer_list();
        }
        for (int bound = 0; bound < (dimension == 0 ? 3 : 6); ++bound)
          in_.skip_real();
        owner.groups = integer_list();
        if (dimension > 0)
          integer_list();
        in_.end_record();
        entities_[key] = std::move(owner);
      }
  }

  void add_node(std::int64_t number)
  {
    if (point_of_node_.size() >= std::numeric_limits<Index>::max())
      throw LimitError(name_ + " has more than 2 billion nodes. Use a coarser mesh.");
    if (!point_of_node_.try_emplace(number, size_of(point_of_node_)).second)
      in_.fail(text("node ", number, " is defined twice. Renumber the nodes, or save the mesh again."));
    if (point_of_node_.size() % 4096 == 0)
      context_.progress(in_.fraction_read());
  }

  void read_position()
  {
    for (int axis = 0; axis < 3; ++axis)
      coordinates_.push_back(in_.real());
  }

  void skip_parameters(std::int64_t count)
  {
    for (; count > 0; --count)
      in_.skip_real();
    in_.end_record();
  }

  void nodes_2(bool parametric)
  {
    std::int64_t left = in_.plausible(in_.integer());
    for (in_.begin_data(); left > 0; --left) {
      add_node(in_.integer());
      read_position();
      const std::int64_t dimension = parametric ? in_.integer() : 0;
      if (parametric)
        in_.integer();
      skip_parameters(dimension < 3 ? dimension : 0);
    }
  }

  /// The count of blocks, which the count and the range of their items follow.
  std::int64_t block_count()
  {
    in_.begin_data();
    const std::int64_t blocks = in_.plausible(in_.size());
    for (int i = 0; i < 3; ++i)
      in_.size();
    in_.end_record();
    return blocks;
  }

  void nodes_4()
  {
    for (std::int64_t blocks = block_count(); blocks > 0; --blocks) {
      const std::int64_t dimension = in_.integer();
      in_.integer();
      const bool parametric = in_.integer() != 0;
      const std::int64_t count = in_.plausible(in_.size());
      in_.end_record();
      for (std::int64_t node = 0; node < count; ++node)
        add_node(in_.size());
      for (std::int64_t node = 0; node < count; ++node) {
        read_position();
        skip_parameters(parametric ? dimension : 0);
      }
    }
  }

  const MshElementType& element_type()
  {
    const std::int64_t number = in_.integer();
    for (const MshElementType& type : msh_element_types)
      if (type.number == number)
        return type;
    in_.fail(text("elements of type ", number, " are not supported. Mesh with order 1, as with gmsh -order 1."));
  }

  /// Reads an element's nodes. `owner` is a position in owners_.
  void add_element(const MshElementType& type, Index owner)
  {
    corners_.clear();
    for (int node = 0; node < type.nodes; ++node) {
      const std::int64_t number = version_ == 2 ? in_.integer() : in_.size();
      const auto found = point_of_node_.find(number);
      if (found == point_of_node_.end())
        in_.fail(text("node ", number, " is not in the $Nodes before this element. Save the mesh again."));
      if (node < type.corners)
        corners_.push_back(found->second);
    }
    in_.end_record();
    if (++elements_read_ % 4096 == 0)
      context_.progress(in_.fraction_read());
    volume_elements_ += type.dimension == 3 ? 1 : 0;
    if (type.dimension == 3 || owners_[owner].is_cut)
      return;
    if (elements_.items.size() + corners_.size() > std::numeric_limits<Index>::max())
      throw LimitError(name_ + " has more than 2 billion corners of elements. Use a coarser mesh.");
    is_curved_ = is_curved_ || type.nodes > type.corners;
    elements_.add(corners_);
    owner_of_element_.push_back(owner);
  }

  Index owner_2(MshKey entity, std::vector<std::int64_t> groups)
  {
    const auto [entry, is_new] = owners_2_.try_emplace({entity, groups}, size_of(owners_));
    if (is_new)
      owners_.push_back({entity, std::move(groups)});
    return entry->second;
  }

  void elements_2()
  {
    std::int64_t left = in_.plausible(in_.integer());
    for (in_.begin_data(); left > 0;) {
      // Text gives each element its own type and count of tags, and binary gives them to a run.
      if (!in_.is_binary())
        in_.integer();
      const MshElementType& type = element_type();
      const std::int64_t run = in_.is_binary() ? in_.plausible(in_.integer()) : 1;
      const std::int64_t tag_count = in_.plausible(in_.integer());
      for (std::int64_t element = 0; element < run; ++element, --left) {
        if (in_.is_binary())
          in_.integer();
        std::array<std::int64_t, 2> tags{};
        for (std::int64_t tag = 0; tag < tag_count; ++tag)
          if (const std::int64_t value = std::abs(in_.integer()); tag < 2)
            tags[tag] = value;
        add_element(type, owner_2({type.dimension, tags[1]}, std::vector(tags[0] == 0 ? 0 : 1, tags[0])));
      }
    }
  }

  void elements_4()
  {
    for (std::int64_t blocks = block_count(); blocks > 0; --blocks) {
      const MshKey key{in_.integer(), in_.integer()};
      const MshElementType& type = element_type();
      std::int64_t left = in_.plausible(in_.size());
      in_.end_record();
      const auto entity = entities_.find(key);
      owners_.push_back(entity == entities_.end() ? MshOwner{key} : entity->second);
      for (; left > 0; --left) {
        in_.size();
        add_element(type, size_of(owners_) - 1);
      }
    }
  }

  /// Format 2 repeats an element for each of its groups. Gives the first all groups, and the others no owner.
  void join_repeated_elements()
  {
    std::map<MshKey, int> owners_of_entity;
    for (const MshOwner& owner : owners_)
      ++owners_of_entity[owner.entity];
    std::map<std::pair<MshKey, std::vector<Index>>, Index> first;
    for (Index element = 0; element < elements_.size(); ++element) {
      const MshOwner owner = owners_[owner_of_element_[element]];
      if (owners_of_entity[owner.entity] < 2)
        continue;
      std::vector<Index> corners(elements_[element].begin(), elements_[element].end());
      std::sort(corners.begin(), corners.end());
      const auto [entry, is_new] = first.try_emplace({owner.entity, std::move(corners)}, element);
      if (is_new)
        continue;
      std::vector<std::int64_t> groups = owners_[owner_of_element_[entry->second]].groups;
      for (const std::int64_t group : owner.groups)
        if (std::find(groups.begin(), groups.end(), group) == groups.end())
          groups.push_back(group);
      owner_of_element_[entry->second] = owner_2(owner.entity, std::move(groups));
      owner_of_element_[element] = no_index;
    }
  }

  /// A group without a name goes by its number.
  std::string name_of(const MshOwner& owner) const
  {
    std::string names;
    for (const std::int64_t group : owner.groups) {
      const auto found = group_names_.find({owner.entity.first, group});
      names += text(names.empty() ? "" : "; ", found == group_names_.end() ? text(group) : found->second);
    }
    return names.empty() ? "default" : names;
  }

  void add_arrays(const std::vector<Index>& face_owners, const std::vector<Index>& tag_owners, ControlMesh& mesh) const
  {
    std::vector<std::string> names;
    std::map<std::string, Index> value_of_name;
    std::vector<Index> value_of_owner(owners_.size(), no_index);
    const auto arrays_of = [&](const std::vector<Index>& owners) {
      Matrix values(size_of(owners), 3);
      for (Index row = 0; row < values.rows(); ++row) {
        const MshOwner& owner = owners_[owners[row]];
        Index& value = value_of_owner[owners[row]];
        if (value == no_index) {
          const auto [entry, is_new] = value_of_name.try_emplace(name_of(owner), size_of(names));
          if (is_new)
            names.push_back(entry->first);
          value = entry->second;
        }
        values.row(row) << value, owner.groups.empty() ? -1 : static_cast<double>(owner.groups[0]),
            static_cast<double>(owner.entity.second);
      }
      return std::vector<Array>{
          {"Group", values.col(0), false}, {"CellEntityIds", values.col(1), false}, {"Entity", values.col(2), false}};
    };
    mesh.face_arrays = arrays_of(face_owners);
    mesh.tag_arrays = arrays_of(tag_owners);
    mesh.face_arrays[0].value_names = mesh.tag_arrays[0].value_names = names;
  }

  ControlMesh finish()
  {
    if (version_ == 2)
      join_repeated_elements();
    ControlMesh mesh;
    mesh.points = Eigen::Map<const Points>(coordinates_.data(), size_of(point_of_node_), 3);
    std::vector<Index> face_owners, tag_owners;
    for (Index element = 0; element < elements_.size(); ++element) {
      const Span corners = elements_[element];
      if (owner_of_element_[element] == no_index)
        continue;
      (corners.size() > 2 ? face_owners : tag_owners).push_back(owner_of_element_[element]);
      if (corners.size() > 2)
        mesh.faces.add(corners);
      else
        mesh.tags.push_back({corners[0], corners[corners.size() - 1], no_index});
    }
    if (mesh.faces.size() == 0)
      throw InputError(text(name_, " has no triangles or quads", volume_elements_ > 0 ? ", only a volume mesh" : "",
                            ". Mesh it with gmsh -2. If it has physical groups, Gmsh saves only their elements: add "
                            "a Physical Surface."));
    for (Index tag = 0; tag < size_of(mesh.tags); ++tag)
      mesh.tags[tag].source = mesh.faces.size() + tag;
    add_arrays(face_owners, tag_owners, mesh);
    if (volume_elements_ > 0)
      context_.warn(text("Left out ", counted(volume_elements_, "3D element"), ", and kept the file's surfaces."));
    if (is_curved_)
      context_.warn("Took only the corners of the higher-order elements.");
    return mesh;
  }

  MshStream in_;
  const std::string& name_;
  Context& context_;
  int version_ = 0;

  std::map<MshKey, std::string> group_names_;
  std::map<MshKey, MshOwner> entities_;
  std::vector<MshOwner> owners_;
  std::map<std::pair<MshKey, std::vector<std::int64_t>>, Index> owners_2_;
  std::unordered_map<std::int64_t, Index> point_of_node_;
  std::vector<double> coordinates_;
  Lists elements_;
  std::vector<Index> owner_of_element_, corners_;
  std::int64_t elements_read_ = 0, volume_elements_ = 0;
  bool is_curved_ = false;
};

} // namespace

bool looks_like_msh(std::string_view contents)
{
  const std::size_t start = std::min(contents.find_first_not_of(" \t\r\n\ufeff"), contents.size());
  return contents.substr(start, 11) == "$MeshFormat" || contents.substr(start, 9) == "$Comments";
}

ControlMesh parse_msh(std::string_view contents, const std::string& name, Context& context)
{
  return MshParser(contents, name, context).read();
}

} // namespace subdiv
