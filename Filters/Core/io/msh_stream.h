#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace subdiv {

/// The sections and numbers of a Gmsh file, in text or binary. Each read throws InputError if it finds anything else.
class MshStream
{
public:
  /// Keeps a view of `contents`. Messages call the file `name`.
  MshStream(std::string_view contents, std::string name);
  MshStream(const MshStream&) = delete;
  MshStream& operator=(const MshStream&) = delete;

  /// Enters the next section, and returns its name without the $. Empty at the end.
  std::string begin_section();
  /// Leaves a section that has been read to its end.
  void end_section();
  /// Leaves a section from anywhere in it.
  void skip_section();

  /// Reads the 1 by which a binary file shows its byte order. `size_bytes` is the width of its sizes.
  void read_byte_order(int size_bytes);
  bool is_binary() const { return size_bytes_ > 0; }
  /// In a binary file, the numbers from the next line to the end of the section are binary.
  void begin_data();

  std::string_view word();
  /// Without the blanks around it.
  std::string_view rest_of_line();
  std::int64_t integer();
  /// What format 4.1 calls a size_t.
  std::int64_t size();
  double real();
  /// Passes a number that is not needed, and may be out of range, as the bounds of an empty entity are.
  void skip_real();
  /// `count`, if the rest of the file is long enough for so many items.
  std::int64_t plausible(std::int64_t count) const;
  /// In text, requires that the line ends here, so that a missing number does not shift all that follow.
  void end_record();

  double fraction_read() const { return static_cast<double>(position_) / static_cast<double>(contents_.size()); }
  [[noreturn]] void fail(const std::string& problem) const;

private:
  template <class Number>
  Number next(const char* kind);
  void skip_blanks();
  [[noreturn]] void fail_at_end() const;

  std::string decoded_, name_, section_;
  std::string_view contents_;
  std::size_t position_ = 0;
  int size_bytes_ = 0;
  bool in_data_ = false, swapped_ = false;
};

} // namespace subdiv
