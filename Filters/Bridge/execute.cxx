#include "Bridge/execute.h"

#include "Bridge/arrays.h"
#include "Bridge/versions.h"
#include "base/errors.h"
#include "base/threaded_context.h"
#include "base/threads.h"

#include <vtkAlgorithm.h>
#include <vtkDataObject.h>
#include <vtkSMPTools.h>

#include <algorithm>
#include <cstdlib>

namespace subdiv::bridge {
namespace {

class FilterContext : public ThreadedContext
{
public:
  explicit FilterContext(vtkAlgorithm* filter) : ThreadedContext(usable_processors()), filter_(filter) {}

  int threads() const override
  {
    return std::min(vtkSMPTools::GetEstimatedNumberOfThreads(), ThreadedContext::threads());
  }

protected:
  bool report(const std::string& stage, double fraction) override
  {
    filter_->SetProgressText(stage.empty() ? nullptr : stage.c_str());
    // Each step of the core counts from 0 as if it ran alone, but the bar must never go back.
    shown_ = std::max(shown_, fraction);
    filter_->UpdateProgress(shown_);
    return !filter_->CheckAbort();
  }

private:
  vtkAlgorithm* filter_;
  double shown_ = 0;
};

/// The host's settings, with threads on: VTK may be sequential merely because it was built so.
vtkSMPTools::Config threaded_config()
{
  vtkSMPTools::Config config = current_threading();
  if (config.Backend == "Sequential" && !std::getenv("VTK_SMP_BACKEND_IN_USE"))
    config.Backend = "STDThread";
  return config;
}

/// The message of what `work` throws, or nothing.
std::string failure_of(const std::function<void()>& work)
{
  try {
    work();
    return "";
  } catch (const Error& error) {
    return error.what();
  } catch (const std::bad_alloc&) {
    return "Out of memory. Use fewer levels or a coarser mesh, or free some memory.";
  } catch (const std::exception& error) {
    return text("Internal error: ", error.what(), ". Please report it, with the input and the settings.");
  } catch (...) {
    return "Internal error. Please report it, with the input and the settings.";
  }
}

} // namespace

bool execute(vtkAlgorithm* filter, vtkDataObject* output, const std::function<void(Context&)>& work, bool silent)
{
  // The pipeline has copied the input's field data, whose notes and figures are not true of the output.
  output->Initialize();
  // The pipeline leaves this flag set after a cancel, which would stop this execution too.
  filter->SetAbortExecute(0);
  FilterContext context(filter);
  const std::string failure = failure_of([&] {
    vtkSMPTools::LocalScope(threaded_config(), [&] {
      const LibraryThreadLimit limit(context.threads());
      work(context);
    });
  });
  filter->SetProgressText(nullptr);

  if (!failure.empty()) {
    output->Initialize();
    add_field(output, "Failure", std::vector<std::string>{failure});
    if (!silent)
      vtkErrorWithObjectMacro(filter, << failure);
  }
  std::vector<std::string> notes;
  for (const Note& note : context.notes()) {
    notes.push_back(note.text);
    if (note.warning && failure.empty() && !silent)
      vtkWarningWithObjectMacro(filter, << note.text);
  }
  add_field(output, "Notes", notes);
  return failure == Cancelled().what();
}

} // namespace subdiv::bridge
