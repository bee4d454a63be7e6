#include "vtkSMSubdivScripting.h"

#include <dlfcn.h>

namespace {

// ParaView passes each value of a property through ConvertValue, and gives a plugin no other say in it.
constexpr const char* Script = R"(exec('''
import numbers, sys
base = getattr(sys.modules.get("paraview.servermanager"), "VectorProperty", None)
def convert(self, value, previous=getattr(base, "ConvertValue", None)):
    text = self.SMProperty
    if (isinstance(value, numbers.Real) and text.IsA("vtkSMStringVectorProperty")
            and (text.GetParent().GetVTKClassName() or "").startswith("vtkSubdiv")):
        value = str(int(value)) if isinstance(value, numbers.Integral) else repr(float(value))
    return previous(self, value)
if base and not hasattr(base, "takes_subdiv_numbers"):
    base.ConvertValue, base.takes_subdiv_numbers = convert, True
''', {}))";

/// The plugin does not link Python, as a server may have none.
template <class Signature>
Signature* PythonFunction(const char* name)
{
  return reinterpret_cast<Signature*>(dlsym(RTLD_DEFAULT, name));
}

} // namespace

void vtkSMSubdivScripting::AcceptNumbersAsExpressions()
{
  const auto isRunning = PythonFunction<int()>("Py_IsInitialized");
  const auto lock = PythonFunction<int()>("PyGILState_Ensure");
  const auto unlock = PythonFunction<void(int)>("PyGILState_Release");
  const auto run = PythonFunction<int(const char*, void*)>("PyRun_SimpleStringFlags");
  if (!isRunning || !lock || !unlock || !run || !isRunning())
    return;
  const int state = lock();
  run(Script, nullptr);
  unlock(state);
}
