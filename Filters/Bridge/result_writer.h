#pragma once

#include "Bridge/cage.h"
#include "Bridge/request.h"
#include "space/solved_field.h"
#include "surface/nearest_points.h"

#include <tuple>

namespace subdiv::bridge {

/// Throws InputError if a flat list of x, y, z ends in the middle of a row.
void check_sensors(const std::vector<double>& coordinates);

/// Writes the frames of one solve. It keeps the last, and the places of the sensors.
class ResultWriter
{
public:
  struct Options
  {
    int display_level = -1;
    bool cage = false;
    std::vector<double> sensors = {};
  };

  /// Writes the solved cage or the surface that `display` makes, and the field data SensorValues, SensorDistances,
  /// Sensor1, Sensor2 and so on.
  void write(const SolvedField& solved, const std::function<Tessellation()>& display, const Options& options,
             const Cage& cage, Request& request);

private:
  /// Something made, what from, and what was said of it.
  template <class Key, class Value>
  struct Memo
  {
    std::optional<Key> key = {};
    Value value = {};
    std::vector<Note> notes = {};

    const Value& get(const Key& wanted, Context& context, const std::function<Value()>& make);
  };
  using FrameKey = std::tuple<int, bool, double, std::vector<std::string>>;

  Memo<FrameKey, vtkSmartPointer<vtkPolyData>> frame_;
  Memo<std::vector<double>, NearestPlaces> sensors_;
};

} // namespace subdiv::bridge
