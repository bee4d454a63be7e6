#pragma once

#include "base/context.h"
#include "base/errors.h"

#include <variant>

namespace subdiv::python {

class Argument;
class Value;

using List = std::vector<Value>;
/// A dict. It keeps its order.
using Record = std::vector<std::pair<std::string, Value>>;
/// Python calls it with a Record of keywords. It runs without the GIL.
using Function = std::function<Record(const Argument& in, Context& context)>;

/// What passes between Python and the core. It holds no Python object, and copies share their arrays.
class Value
{
public:
  using Content = std::variant<std::monostate, std::int64_t, double, std::string, std::shared_ptr<Matrix>,
                               std::shared_ptr<Vector>, std::shared_ptr<std::vector<Index>>, List, Record, Function>;

  Value();
  Value(const Value& other);
  Value(Value&& other) noexcept;
  Value& operator=(const Value& other);
  Value& operator=(Value&& other) noexcept;
  ~Value();

  Value(int number);
  Value(std::int64_t number);
  Value(double number);
  Value(std::string words);
  Value(Matrix matrix);
  Value(const Points& points);
  Value(Vector numbers);
  Value(const std::vector<double>& numbers);
  Value(std::vector<Index> indices);
  Value(const std::vector<std::string>& words);
  Value(List list);
  Value(Record record);
  Value(Function function);

  Content content;
};

Record operator+(Record left, const Record& right);

/// Becomes Python's TypeError.
struct WrongType : std::runtime_error
{
  using std::runtime_error::runtime_error;
};

/// A Value from Python, and the keyword to name in an error. Each accessor throws WrongType or InputError.
class Argument
{
public:
  Argument(const Value& value, std::string name) : value_(&value), name_(std::move(name)) {}

  const std::string& name() const { return name_; }
  bool is_none() const { return value_->content.index() == 0; }
  bool is_record() const { return std::holds_alternative<Record>(value_->content); }
  bool has(const std::string& key) const;
  Argument operator[](const std::string& key) const;
  std::vector<Argument> items() const;
  /// A table, given as a list of rows or as one flat list. `columns` names them.
  std::vector<std::vector<Argument>> rows(const std::vector<std::string>& columns) const;

  double real() const;
  int integer() const;
  bool flag() const { return real() != 0; }
  std::string words() const;
  /// Text, or a number as text.
  std::string formula() const;
  /// The position among `names`, whatever the letter case, spaces and underscores.
  int choice(const std::vector<std::string>& names) const;
  const Matrix& matrix() const;
  const std::vector<Index>& indices() const;

private:
  template <class Type>
  const Type& as(const char* expected) const;

  const Value* value_;
  std::string name_;
};

/// The functions that the module offers.
std::map<std::string, Function>& functions();

/// Adds one to them.
struct Offer
{
  Offer(const char* name, Record (*function)(const Argument&, Context&)) { functions()[name] = function; }
};

} // namespace subdiv::python
