// The twin of Rendezvous.mod in bare MPI: reads a count, sends a word to rank 1 and back so many
// times, and prints the count and the nanoseconds that it took.

#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  MPI_Init(NULL, NULL);
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  char line[32];
  long count = rank == 0 && fgets(line, sizeof line, stdin) ? strtol(line, NULL, 10) : 0;
  MPI_Bcast(&count, 1, MPI_LONG, 0, MPI_COMM_WORLD);

  const double start = MPI_Wtime();
  for (int word = 0; word < count; ++word) {
    if (rank == 0)
      MPI_Send(&word, 1, MPI_INT, 1, 0, MPI_COMM_WORLD);
    MPI_Recv(&word, 1, MPI_INT, 1 - rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    if (rank == 1)
      MPI_Send(&word, 1, MPI_INT, 0, 0, MPI_COMM_WORLD);
  }
  if (rank == 0)
    printf("%ld %.0f\n", count, (MPI_Wtime() - start) * 1e9);
  return MPI_Finalize();
}
