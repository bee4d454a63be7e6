// The only file that knows Python. It converts objects to and from Values, and runs Functions without the GIL.

#include "base/threaded_context.h"
#include "base/threads.h"
#include "value.h"

#include <pybind11/pybind11.h>

#include <mutex>

namespace py = pybind11;

namespace subdiv::python {
namespace {

/// Runs Python's signal handlers whenever the core reports progress, so that Ctrl-C cancels.
class PythonContext : public ThreadedContext
{
public:
  using ThreadedContext::ThreadedContext;

  /// What a signal handler raised.
  std::exception_ptr interruption;

protected:
  bool report(const std::string& /*stage*/, double /*fraction*/) override
  {
    const py::gil_scoped_acquire gil;
    if (!interruption && PyErr_CheckSignals() != 0)
      interruption = std::make_exception_ptr(py::error_already_set());
    return !interruption;
  }
};

/// The functions of one result share its state, so they share a mutex too.
struct Callable
{
  Function function;
  std::shared_ptr<std::timed_mutex> mutex;
};

/// Lends an array to NumPy through the buffer protocol, which does not tie the module to a version of NumPy.
struct Numbers
{
  std::shared_ptr<void> owner;
  void* data;
  std::string format;
  std::vector<py::ssize_t> shape, strides;
};

/// The package has made its arrays contiguous memoryviews: matrices of doubles, and vectors of indices.
Value value_of(py::handle object)
{
  if (object.is_none())
    return {};
  if (py::isinstance<py::str>(object))
    return object.cast<std::string>();
  if (py::isinstance<py::float_>(object))
    return object.cast<double>();
  if (py::isinstance<py::dict>(object)) {
    Record record;
    for (const auto& [key, item] : py::reinterpret_borrow<py::dict>(object))
      record.emplace_back(key.cast<std::string>(), value_of(item));
    return record;
  }
  if (py::isinstance<py::list>(object)) {
    List list;
    for (const py::handle item : object)
      list.push_back(value_of(item));
    return list;
  }
  const py::buffer_info array = object.cast<py::buffer>().request();
  if (PyBuffer_IsContiguous(array.view(), 'C') != 0) {
    if (array.format == "d" && array.ndim == 2)
      return Matrix(Matrix::Map(static_cast<const double*>(array.ptr), array.shape[0], array.shape[1]));
    if (const auto* first = static_cast<const Index*>(array.ptr); array.format == "i" && array.ndim == 1)
      return std::vector<Index>(first, first + array.size);
  }
  throw py::type_error("An array must be contiguous, and be a matrix of float64 or a vector of int32.");
}

struct ToPython
{
  std::shared_ptr<std::timed_mutex> mutex;

  static py::object array(Numbers numbers)
  {
    const py::module_ numpy = py::module_::import("numpy");
    if (numbers.data == nullptr && numbers.shape.size() == 2)
      return numpy.attr("empty")(py::make_tuple(numbers.shape[0], numbers.shape[1]), numbers.format);
    if (numbers.data == nullptr)
      return numpy.attr("empty")(0, numbers.format);
    return numpy.attr("asarray")(py::cast(std::move(numbers)));
  }

  py::object operator()(std::monostate /*none*/) const { return py::none(); }
  py::object operator()(std::int64_t number) const { return py::int_(number); }
  py::object operator()(double number) const { return py::float_(number); }
  /// Names from a file may be in any encoding.
  py::object operator()(const std::string& words) const { return py::bytes(words).attr("decode")("utf-8", "replace"); }
  py::object operator()(const std::shared_ptr<Matrix>& matrix) const
  {
    return array({matrix, matrix->data(), "d", {matrix->rows(), matrix->cols()}, {8 * matrix->cols(), 8}});
  }
  py::object operator()(const std::shared_ptr<Vector>& vector) const
  {
    return array({vector, vector->data(), "d", {vector->size()}, {8}});
  }
  py::object operator()(const std::shared_ptr<std::vector<Index>>& indices) const
  {
    return array({indices, indices->data(), "i", {size_of(*indices)}, {sizeof(Index)}});
  }
  py::object operator()(const List& list) const
  {
    py::list result;
    for (const Value& value : list)
      result.append(std::visit(*this, value.content));
    return result;
  }
  py::object operator()(const Record& record) const
  {
    py::dict result;
    for (const auto& [key, value] : record)
      result[(*this)(key)] = std::visit(*this, value.content);
    return result;
  }
  py::object operator()(const Function& function) const { return py::cast(Callable{function, mutex}); }
};

/// The result, the notes and the warnings, or else the name of an exception and its message.
py::object call(const Callable& callable, const py::dict& keywords, int threads)
{
  const Value input = value_of(keywords);
  const auto mutex = callable.mutex ? callable.mutex : std::make_shared<std::timed_mutex>();
  PythonContext context(std::max(threads, 1));
  Record result;
  const auto fail = [&](const std::string& kind, const std::string& message) {
    result = {{"failure", kind}, {"message", message}};
  };
  try {
    const py::gil_scoped_release release;
    std::unique_lock lock(*mutex, std::defer_lock);
    while (!lock.try_lock_for(std::chrono::milliseconds(50)))
      context.poll();
    const LibraryThreadLimit limit(context.threads());
    result = {{"result", callable.function(Argument(input, "keywords"), context)}};
  } catch (const WrongType& error) {
    fail("TypeError", error.what());
  } catch (const InputError& error) {
    fail("InputError", error.what());
  } catch (const LimitError& error) {
    fail("LimitError", error.what());
  } catch (const SolverError& error) {
    fail("SolverError", error.what());
  } catch (const Error& error) {
    fail("Error", error.what());
  }
  if (context.interruption)
    std::rethrow_exception(context.interruption);

  List notes;
  for (const Note& note : context.notes())
    notes.emplace_back(List{note.text, int{note.warning}});
  result.emplace_back("notes", std::move(notes));
  return ToPython{mutex}(result);
}

} // namespace
} // namespace subdiv::python

PYBIND11_MODULE(_core, module)
{
  using namespace subdiv::python;
  py::class_<Numbers>(module, "Numbers", py::buffer_protocol()).def_buffer([](const Numbers& numbers) {
    return py::buffer_info(numbers.data, numbers.strides.back(), numbers.format, subdiv::size_of(numbers.shape),
                           numbers.shape, numbers.strides);
  });
  py::class_<Callable>(module, "Function").def("__call__", &call);
  module.def("function", [](const std::string& name) { return Callable{functions().at(name), nullptr}; });
  module.def("usable_processors", &subdiv::usable_processors);
  module.attr("version") = SUBDIVIGA_VERSION;
}
