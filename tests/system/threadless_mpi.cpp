// Preloaded, this makes any MPI library one that allows no threads.
#include <mpi.h>

int MPI_Init_thread(int* count, char*** words, int /*required*/, int* granted) {
  return PMPI_Init_thread(count, words, MPI_THREAD_SINGLE, granted);
}
