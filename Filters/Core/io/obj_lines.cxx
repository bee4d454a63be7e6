#include "io/obj_lines.h"

#include "io/file_text.h"

namespace subdiv {

ObjLines::ObjLines(std::string_view contents) : contents_(contents)
{
  if (std::optional<std::string> decoded = from_utf16(contents))
    contents_ = decoded_ = std::move(*decoded);
  // Some programs save the zero that ends their string, or pad the file with zeros.
  contents_ = contents_.substr(0, contents_.find_last_not_of('\0') + 1);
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
    // A name may hold a #, as in Part#1.
    const auto in_name = [&] { return position_ < contents_.size() && contents_[position_] == '#' && gives_name(); };
    while ((!at_end_of_words() || in_name()) && blank_length() == 0)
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

bool ObjLines::gives_name() const
{
  const char first = words_.empty() ? '\0' : words_[0][0];
  return std::string_view("gGoOuU").find(first) != std::string_view::npos;
}

/// A Windows path that ends in a backslash must not swallow the statement after it.
bool ObjLines::at_geometry() const
{
  const std::string_view start = contents_.substr(position_, 2);
  return start == "v " || start == "f " || start == "v\t" || start == "f\t";
}

} // namespace subdiv
