#include "io/obj_lines.h"

#include <algorithm>

namespace subdiv {
namespace {

std::string utf16_to_utf8(std::string_view bytes, bool big_endian)
{
  const auto unit = [&](std::size_t at) {
    const unsigned first = static_cast<unsigned char>(bytes[at]), second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  std::string utf8;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    unsigned code = unit(at);
    if (code >> 10 == 0x36 && at + 3 < bytes.size() && unit(at + 2) >> 10 == 0x37) {
      at += 2;
      code = 0x10000 + ((code & 0x3ff) << 10 | (unit(at) & 0x3ff));
    }
    const int trailing = (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
    utf8 += static_cast<char>((trailing == 0 ? 0 : 0xff80U >> trailing) | code >> 6 * trailing);
    for (int i = trailing - 1; i >= 0; --i)
      utf8 += static_cast<char>(0x80 | (code >> 6 * i & 0x3f));
  }
  return utf8;
}

} // namespace

ObjLines::ObjLines(std::string_view contents) : contents_(contents)
{
  if (contents.size() < 4)
    return;
  const bool big_endian =
      contents.substr(0, 2) == "\xfe\xff" || (contents[0] == 0 && contents[2] == 0 && contents[1] != 0);
  const bool little_endian =
      contents.substr(0, 2) == "\xff\xfe" || (contents[1] == 0 && contents[3] == 0 && contents[0] != 0);
  if (big_endian || little_endian) {
    decoded_ = utf16_to_utf8(contents, big_endian);
    contents_ = decoded_;
  }
}

bool ObjLines::advance()
{
  words_.clear();
  while (words_.empty() && position_ < contents_.size()) {
    first_line_ = lines_read_ + 1;
    while (read_line() && !at_geometry()) {
    }
  }
  return !words_.empty();
}

bool ObjLines::read_line()
{
  const std::size_t known = words_.size();
  while (!at_end_of_words()) {
    if (const std::size_t blank = blank_length(); blank > 0) {
      position_ += blank;
      continue;
    }
    const std::size_t start = position_;
    while (!at_end_of_words() && blank_length() == 0)
      ++position_;
    words_.push_back(contents_.substr(start, position_ - start));
  }
  while (position_ < contents_.size() && contents_[position_] != '\n' && contents_[position_] != '\r')
    ++position_;
  // A file that was converted twice ends its lines with CR CR LF.
  for (const std::string_view line_end : {"\n", "\r\n", "\r\r\n", "\r"})
    if (contents_.substr(position_, line_end.size()) == line_end) {
      position_ += line_end.size();
      break;
    }
  ++lines_read_;

  if (words_.size() == known || words_.back().back() != '\\')
    return false;
  words_.back().remove_suffix(1);
  if (words_.back().empty())
    words_.pop_back();
  return true;
}

std::size_t ObjLines::blank_length() const
{
  const auto c = static_cast<unsigned char>(contents_[position_]);
  if (c < 0x80)
    return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == 0x1a ? 1 : 0;
  // No-break and zero-width spaces come with pasted text, and byte-order marks with each file that was appended.
  for (const std::string_view blank : {"\u00a0", "\u200b", "\u202f", "\ufeff"})
    if (contents_.substr(position_, blank.size()) == blank)
      return blank.size();
  return 0;
}

bool ObjLines::at_end_of_words() const
{
  if (position_ == contents_.size())
    return true;
  const char c = contents_[position_];
  // Windows prints NaN as 1.#QNAN, which must not read as 1.
  return c == '\n' || c == '\r' || (c == '#' && (position_ == 0 || contents_[position_ - 1] != '.'));
}

/// A Windows path that ends in a backslash must not swallow the statement after it.
bool ObjLines::at_geometry() const
{
  const std::string_view start = contents_.substr(position_, 2);
  return start == "v " || start == "f " || start == "v\t" || start == "f\t";
}

} // namespace subdiv
