#include "Bridge/result_writer.h"

#include "Bridge/arrays.h"
#include "Bridge/output.h"
#include "fitting/solved_cage.h"
#include "space/sensors.h"

#include <vtkCellData.h>
#include <vtkPointData.h>

namespace subdiv::bridge {
namespace {

void add_sensor_values(const Matrix& values, const std::vector<SolvedField::Part>& parts, vtkDataObject* output)
{
  const auto array = to_vtk({"SensorValues", values});
  int column = 0;
  for (const SolvedField::Part& part : parts)
    for (int component = 0; component < part.components; ++component) {
      const std::string suffix = part.components == 3 ? text("_", "XYZ"[component]) : text("_", component);
      array->SetComponentName(column++, (part.components == 1 ? part.name : part.name + suffix).c_str());
    }
  output->GetFieldData()->AddArray(array);

  // Plot Global Variables Over Time takes only arrays of one tuple.
  constexpr Index most_plotted = 100;
  for (Index sensor = 0; sensor < std::min<Index>(values.rows(), most_plotted); ++sensor) {
    const auto single = to_vtk({text("Sensor", sensor + 1), values.row(sensor)});
    if (values.cols() > 1)
      single->CopyComponentNames(array);
    output->GetFieldData()->AddArray(single);
  }
}

} // namespace

void check_sensors(const std::vector<double>& coordinates)
{
  if (coordinates.size() % 3 != 0)
    throw InputError(text("Sensors has ", counted(size_of(coordinates), "number"),
                          ", which is not a whole number of rows. Give x, y and z for each sensor."));
}

template <class Key, class Value>
const Value& ResultWriter::Memo<Key, Value>::get(const Key& wanted, Context& context,
                                                 const std::function<Value()>& make)
{
  if (key != wanted) {
    *this = {};
    const Index earlier = size_of(context.notes());
    value = make();
    notes.assign(context.notes().begin() + earlier, context.notes().end());
    key = wanted;
  }
  for (const Note& note : notes)
    note.warning ? context.warn(note.text) : context.note(note.text);
  return value;
}

void ResultWriter::write(const SolvedField& solved, const std::function<Tessellation()>& display,
                         const Options& options, const Cage& cage, Request& request)
{
  Context& context = request.context;
  std::vector<std::string> names;
  names.reserve(solved.parts.size());
  for (const SolvedField::Part& part : solved.parts)
    names.push_back(part.name);
  // Making a frame takes all ranks, and a cancel may have left only some of them with one.
  if (solved.distribution && solved.distribution->ranks() > 1)
    frame_ = {};
  vtkPolyData* frame = frame_.get({options.display_level, options.cage, solved.time, names}, context, [&] {
    auto made = vtkSmartPointer<vtkPolyData>::New();
    if (!options.cage)
      write_surface(display(), cage, made, context);
    else if (const ControlMesh mesh = solved_cage(cage.mesh, solved, context); request.group.leads())
      write_mesh(mesh, cage, made, context);
    return made;
  });
  vtkPolyData* output = request.poly_data();
  output->CopyStructure(frame);
  output->GetPointData()->ShallowCopy(frame->GetPointData());
  output->GetCellData()->ShallowCopy(frame->GetCellData());
  output->GetFieldData()->PassData(frame->GetFieldData());

  if (options.sensors.empty())
    return;
  const NearestPlaces& sensors = sensors_.get(options.sensors, context, [&] {
    return place_sensors(cage.mesh, Points::Map(options.sensors.data(), size_of(options.sensors) / 3, 3), context);
  });
  add_sensor_values(values_at(cage.mesh, solved, sensors.places, context), solved.parts, output);
  add_field(output, "SensorDistances", std::vector<double>(sensors.distances.begin(), sensors.distances.end()));
}

} // namespace subdiv::bridge
