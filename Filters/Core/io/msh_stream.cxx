#include "io/msh_stream.h"

#include "base/errors.h"
#include "io/file_text.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace subdiv {
namespace {

constexpr std::string_view msh_blanks(" \t\r\n\f\v\x1a\0", 8);

} // namespace

MshStream::MshStream(std::string_view contents, std::string name) : name_(std::move(name)), contents_(contents)
{
  if (std::optional<std::string> decoded = from_utf16(contents))
    contents_ = decoded_ = std::move(*decoded);
  if (contents_.substr(0, 3) == "\ufeff")
    position_ = 3;
}

void MshStream::fail(const std::string& problem) const
{
  if (is_binary())
    throw InputError(text(name_, ", byte ", position_, ": ", problem));
  const std::string_view read = contents_.substr(0, position_);
  const auto ends = std::max(std::count(read.begin(), read.end(), '\n'), std::count(read.begin(), read.end(), '\r'));
  throw InputError(text(name_, ", line ", ends + 1, ": ", problem));
}

void MshStream::fail_at_end() const
{
  fail(text("the file ends inside the section ", quoted_word("$" + section_), ". Save or copy it again."));
}

void MshStream::skip_blanks()
{
  position_ = std::min(contents_.find_first_not_of(msh_blanks, position_), contents_.size());
}

std::string_view MshStream::word()
{
  skip_blanks();
  if (position_ == contents_.size())
    fail_at_end();
  const std::size_t start = position_;
  while (position_ < contents_.size() && static_cast<unsigned char>(contents_[position_]) > ' ')
    ++position_;
  position_ = std::max(position_, start + 1);
  return contents_.substr(start, position_ - start);
}

std::string_view MshStream::rest_of_line()
{
  const std::size_t end = std::min(contents_.find_first_of("\r\n", position_), contents_.size());
  std::string_view rest = contents_.substr(position_, end - position_);
  position_ = end;
  rest.remove_prefix(std::min(rest.find_first_not_of(msh_blanks), rest.size()));
  return rest.substr(0, rest.find_last_not_of(msh_blanks) + 1);
}

std::string MshStream::begin_section()
{
  // As in Gmsh, text between sections is a comment.
  for (skip_blanks(); position_ < contents_.size(); skip_blanks()) {
    if (const std::string_view first = word(); first[0] == '$' && first.size() > 1)
      return section_ = first.substr(1);
    rest_of_line();
  }
  return "";
}

void MshStream::end_section()
{
  in_data_ = false;
  if (const std::string_view found = word(); found != "$End" + section_)
    fail(text("expected $End", section_, ", but found ", quoted_word(found),
              ". The section holds more than its counts say: save the mesh again."));
}

void MshStream::skip_section()
{
  const std::string end = "$End" + section_;
  position_ = std::min(contents_.find(end, position_), contents_.size());
  if (position_ == contents_.size())
    fail_at_end();
  position_ += end.size();
}

void MshStream::read_byte_order(int size_bytes)
{
  size_bytes_ = size_bytes;
  begin_data();
  const std::int64_t one = integer();
  swapped_ = one == 1 << 24;
  if (one != 1 && !swapped_)
    fail("the binary data is damaged, as by a conversion of line ends. Copy the file again, or save it as text.");
}

void MshStream::begin_data()
{
  if (!is_binary())
    return;
  position_ = std::min(contents_.find('\n', position_), contents_.size() - 1) + 1;
  in_data_ = true;
}

template <class Number>
Number MshStream::next(const char* kind)
{
  if (!in_data_) {
    const std::string_view found = word();
    if (const std::optional<Number> value = whole_word_as<Number>(found))
      return *value;
    fail(text("expected ", kind, ", but found ", quoted_word(found), ". ",
              found[0] == '$' ? "The section holds less than its counts say: save the mesh again."
                              : "Correct it, or save the mesh again."));
  }
  std::array<char, sizeof(Number)> bytes{};
  if (contents_.size() - position_ < bytes.size())
    fail_at_end();
  position_ += contents_.copy(bytes.data(), bytes.size(), position_);
  if (swapped_)
    std::reverse(bytes.begin(), bytes.end());
  Number value{};
  std::memcpy(&value, bytes.data(), bytes.size());
  return value;
}

std::int64_t MshStream::integer()
{
  return next<std::int32_t>("a whole number");
}

std::int64_t MshStream::size()
{
  return in_data_ && size_bytes_ == 4 ? next<std::uint32_t>("") : next<std::int64_t>("a whole number");
}

double MshStream::real()
{
  return next<double>("a number such as -1.5 or 2e-3");
}

void MshStream::skip_real()
{
  if (in_data_)
    real();
  else if (word()[0] == '$')
    fail("the section holds less than its counts say. Save the mesh again.");
}

std::int64_t MshStream::plausible(std::int64_t count) const
{
  if (count < 0 || static_cast<std::uint64_t>(count) > contents_.size() - position_)
    fail(text("the count ", count, " does not fit the rest of the file. Save or copy it again."));
  return count;
}

void MshStream::end_record()
{
  if (in_data_)
    return;
  if (const std::string_view rest = rest_of_line(); !rest.empty() && rest[0] != '#')
    fail(text("expected the line to end, but found ", quoted_word(rest),
              ". This line has a number too many, or the one before it too few."));
}

} // namespace subdiv
