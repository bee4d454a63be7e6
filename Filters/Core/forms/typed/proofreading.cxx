#include "forms/typed/proofreading.h"

#include "forms/typed/equation_reader.h"

namespace subdiv {

void proofread(const TypedEntry& entry)
{
  const auto& [kind, row, source, label, typed_names, scope, point_arrays] = entry;
  std::vector<std::string> names(typed_names.size());
  std::transform(typed_names.begin(), typed_names.end(), names.begin(), trimmed_name);
  Vocabulary vocabulary{scope};
  for (int array = 0; array < point_arrays; ++array)
    vocabulary.first_face_variable += scope.arrays[array].components;
  EquationReader reader(vocabulary, names);
  const int earlier = std::min(row, size_of(names));
  switch (kind) {
  case TypedEntry::Kind::name:
    names.resize(earlier);
    names.push_back(trimmed_name(source));
    return check_unknown_name(names, earlier, label);
  case TypedEntry::Kind::initial_value:
    for (int field = 0; field < earlier; ++field)
      reader.initial_value("x", label);
    reader.initial_value(source, label);
    return;
  case TypedEntry::Kind::equation:
    reader.equation(source, label);
    if (row >= size_of(names))
      throw InputError(label + " has no unknown of its own. Add a row to Unknowns, or remove it.");
    return;
  case TypedEntry::Kind::where:
    for (const std::string& name : mesh_constant_names())
      vocabulary.scope.arrays.push_back({name});
    parse(source, label, vocabulary.scope);
    return;
  case TypedEntry::Kind::unknown:
    reader.field_named(source, label);
    return;
  case TypedEntry::Kind::value:
    reader.value(source, label);
  }
}

} // namespace subdiv
