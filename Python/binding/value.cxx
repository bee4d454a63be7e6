#include "value.h"

#include <algorithm>
#include <iomanip>

namespace subdiv::python {
namespace {

std::string letters_of(const std::string& name)
{
  std::string letters;
  for (const char letter : name)
    if (letter != ' ' && letter != '_' && letter != '-')
      letters += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  return letters;
}

std::string listed(const std::vector<std::string>& names)
{
  std::string list;
  for (const std::string& name : names)
    list += (list.empty() ? "" : ", ") + name;
  return list;
}

} // namespace

// None of these is inline, because each use would compile the variant's code again.
Value::Value() = default;
Value::Value(const Value& other) = default;
Value::Value(Value&& other) noexcept = default;
Value& Value::operator=(const Value& other) = default;
Value& Value::operator=(Value&& other) noexcept = default;
Value::~Value() = default;
Value::Value(int number) : content(std::int64_t{number}) {}
Value::Value(std::int64_t number) : content(number) {}
Value::Value(double number) : content(number) {}
Value::Value(std::string words) : content(std::move(words)) {}
Value::Value(Matrix matrix) : content(std::make_shared<Matrix>(std::move(matrix))) {}
Value::Value(const Points& points) : Value(Matrix(points)) {}
Value::Value(Vector numbers) : content(std::make_shared<Vector>(std::move(numbers))) {}
Value::Value(const std::vector<double>& numbers) : Value(Vector(Vector::Map(numbers.data(), size_of(numbers)))) {}
Value::Value(std::vector<Index> indices) : content(std::make_shared<std::vector<Index>>(std::move(indices))) {}
Value::Value(const std::vector<std::string>& words) : content(List(words.begin(), words.end())) {}
Value::Value(List list) : content(std::move(list)) {}
Value::Value(Record record) : content(std::move(record)) {}
Value::Value(Function function) : content(std::move(function)) {}

Record operator+(Record left, const Record& right)
{
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

template <class Type>
const Type& Argument::as(const char* expected) const
{
  if (const auto* content = std::get_if<Type>(&value_->content))
    return *content;
  throw WrongType(name_ + " must be " + expected + ".");
}

bool Argument::has(const std::string& key) const
{
  const auto& record = as<Record>("a dict");
  return std::any_of(record.begin(), record.end(), [&](const auto& entry) { return entry.first == key; });
}

Argument Argument::operator[](const std::string& key) const
{
  for (const auto& [name, value] : as<Record>("a dict"))
    if (name == key)
      return {value, key};
  throw WrongType(key + " is missing.");
}

std::vector<Argument> Argument::items() const
{
  std::vector<Argument> items;
  for (const Value& value : as<List>("a list"))
    items.emplace_back(value, text(name_, "[", items.size(), "]"));
  return items;
}

std::vector<std::vector<Argument>> Argument::rows(const std::vector<std::string>& columns) const
{
  std::vector<std::vector<Argument>> rows;
  for (const Argument& item : items())
    if (std::holds_alternative<List>(item.value_->content))
      rows.push_back(item.items());
    else if (rows.empty() || rows.back().size() >= columns.size())
      rows.push_back({item});
    else
      rows.back().push_back(item);
  for (std::size_t row = 0; row < rows.size(); ++row)
    if (rows[row].size() != columns.size())
      throw InputError(text("Row ", row + 1, " of ", name_, " has ", counted(size_of(rows[row]), "entry", "entries"),
                            ", but takes ", columns.size(), ": ", listed(columns), "."));
  return rows;
}

double Argument::real() const
{
  return as<double>("a number");
}

int Argument::integer() const
{
  const double number = as<double>("a whole number");
  if (!(number == std::floor(number) && std::abs(number) <= std::numeric_limits<int>::max()))
    throw InputError(text(name_, " = ", number, " must be a whole number below 2^31."));
  return static_cast<int>(number);
}

std::string Argument::words() const
{
  return as<std::string>("text");
}

std::string Argument::formula() const
{
  if (const auto* number = std::get_if<double>(&value_->content))
    return text(std::setprecision(17), *number);
  return as<std::string>("a formula, as text, or a number");
}

int Argument::choice(const std::vector<std::string>& names) const
{
  const auto& name = as<std::string>(("one of " + listed(names)).c_str());
  for (int position = 0; position < size_of(names); ++position)
    if (letters_of(names[position]) == letters_of(name))
      return position;
  throw InputError(text(name_, " = \"", name, "\" is not one of ", listed(names), "."));
}

const Matrix& Argument::matrix() const
{
  return *as<std::shared_ptr<Matrix>>("an array of numbers");
}

const std::vector<Index>& Argument::indices() const
{
  return *as<std::shared_ptr<std::vector<Index>>>("an array of indices");
}

std::map<std::string, Function>& functions()
{
  static std::map<std::string, Function> offered;
  return offered;
}

} // namespace subdiv::python
