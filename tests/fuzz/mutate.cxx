// Usage: fuzz SEED_FOLDER RUNS_FOR_EACH_SEED. The same arguments make the same inputs.
#include "targets.h"

#include <sanitizer/common_interface_defs.h>

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <random>
#include <set>

namespace {

std::string current_input;

void show_current_input()
{
  std::cerr << "The input was:\n" << current_input << '\n';
}

void mutate(std::string& bytes, std::mt19937& random)
{
  static const std::vector<std::string> words{
      "0",  "-", "-1",   "nan",  "1e308",    "1e-320",   "2147483647",        "\\\n", "\r", "#", "/", "(", ")", ",",
      "\"", "^", " if ", "not ", "\xff\xfe", "\xe2\x88", std::string(1, '\0')};
  const auto below = [&](std::size_t count) { return random() % count; };
  const std::size_t at = below(bytes.size() + 1), other = below(bytes.size() + 1), length = 1 + below(12);
  switch (below(10)) {
  case 0:
    bytes.erase(at, length);
    break;
  case 1:
    bytes.insert(at, bytes.substr(other, length));
    break;
  case 2:
    bytes.insert(at, words[below(words.size())]);
    break;
  case 3:
    bytes.replace(at, 1, 1, static_cast<char>(below(256)));
    break;
  case 4:
    if (const std::size_t start = bytes.find('\n', at); start != std::string::npos)
      bytes += bytes.substr(start, bytes.find('\n', start + 1) - start);
    break;
  default: // another digit leaves the text readable, and moves a point or rewires a face
    if (const std::size_t digit = bytes.find_first_of("0123456789", at); digit != std::string::npos)
      bytes[digit] = static_cast<char>(bytes[digit] < '2' ? '0' + below(3) : '1' + below(9));
  }
}

} // namespace

int main(int argc, char** argv)
{
  if (argc != 3)
    return 2;
  __sanitizer_set_death_callback(show_current_input);
  std::signal(SIGABRT, [](int) { show_current_input(); }); // NOLINT(bugprone-signal-handler): it ends here anyway
  const std::set<std::filesystem::path> seeds(std::filesystem::directory_iterator(argv[1]), {});
  const int runs = std::stoi(argv[2]);
  std::mt19937 random(1);
  for (const std::filesystem::path& path : seeds) {
    std::ifstream file(path, std::ios::binary);
    const std::string seed(std::istreambuf_iterator<char>(file), {});
    for (int run = 0; run < runs; ++run) {
      current_input = seed;
      for (int count = run % 6; count >= 0; --count)
        mutate(current_input, random);
      LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(current_input.data()), current_input.size());
    }
  }
  std::cout << fuzz_meshes_accepted << " meshes, " << fuzz_expressions_accepted << " expressions and "
            << fuzz_equations_accepted << " equations were accepted.\n";
  return std::min({fuzz_meshes_accepted, fuzz_expressions_accepted, fuzz_equations_accepted}) > runs / 10 ? 0 : 1;
}
