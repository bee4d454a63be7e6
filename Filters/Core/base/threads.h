#pragma once

namespace subdiv {

/// The number of processors that this process may run on.
int usable_processors();

/// Holds OpenBLAS and OpenMP, which the direct solvers run on, to a number of threads for as long as it lives.
/// OpenBLAS's limit is the whole process's, and OpenMP's is the calling thread's. Neither library need be loaded.
class LibraryThreadLimit
{
public:
  explicit LibraryThreadLimit(int threads);
  LibraryThreadLimit(const LibraryThreadLimit&) = delete;
  LibraryThreadLimit& operator=(const LibraryThreadLimit&) = delete;
  ~LibraryThreadLimit();

private:
  int blas_threads_, openmp_threads_, openmp_dynamic_;
};

/// Holds OpenMP to a number of threads, for the rest of the calling thread's life.
void limit_openmp(int threads);

} // namespace subdiv
