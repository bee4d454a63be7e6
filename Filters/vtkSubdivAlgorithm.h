#pragma once

#include "SubdivIGAFiltersModule.h"

#include <vtkDataObjectAlgorithm.h>

#include <string>

class vtkPolyData;

namespace subdiv {
namespace bridge {
struct Cage;
struct Request;
} // namespace bridge
} // namespace subdiv

/// The base of all filters and sources here: threads, progress, MPI, the field data Notes, and failure.
///
/// A failure is one error, and an empty output whose field data Failure holds its text.
/// Each input takes a data set or a composite one. The output is vtkPolyData unless a subclass says otherwise.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivAlgorithm : public vtkDataObjectAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkSubdivAlgorithm, vtkDataObjectAlgorithm);

  /// The output, if it is polygonal.
  vtkPolyData* GetPolyDataOutput();

protected:
  vtkSubdivAlgorithm() = default;
  /// Fills request.output, or throws.
  virtual void Execute(subdiv::bridge::Request& request) = 0;

  /// Whether the inputs of all ranks are gathered, and Execute runs on the root alone.
  virtual bool RunsOnRoot() const { return true; }
  /// Whether the gathered inputs are first offered to all ranks, to run Execute as one request.group.
  enum class Distribution
  {
    Never,
    IfPossible,
    Required
  };
  virtual Distribution GetDistribution() const { return Distribution::Never; }

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int FillOutputPortInformation(int port, vtkInformation* information) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

  /// Sets a property that only changes how a result is shown. Returns whether it differs.
  template <class Value>
  bool SetDisplayProperty(Value& property, const Value& value)
  {
    if (property == value)
      return false;
    property = value;
    this->Modified();
    return true;
  }

  /// Sets a property that the result depends on.
  template <class Value>
  void SetProperty(Value& property, const Value& value)
  {
    if (this->SetDisplayProperty(property, value))
      this->PropertyTime.Modified();
  }

  /// Adds an entry to a list that the result depends on.
  template <class List>
  void Append(List& list, const typename List::value_type& entry)
  {
    list.push_back(entry);
    this->PropertyTime.Modified();
    this->Modified();
  }

  static std::string Text(const char* text) { return text ? text : ""; }

  /// When SetProperty last changed something.
  vtkTimeStamp PropertyTime;
};
