// Transport over MPI. It is a module of its own, so that a run without mpirun never loads MPI's libraries.
#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "runtime/decomposition/cluster/transport.hpp"

namespace {

/// MPI counts in int. A message goes in pieces of this size, and ends with a shorter one.
constexpr std::size_t piece_size = std::size_t{1} << 30;

class MpiTransport : public bmc::Transport {
 public:
  MpiTransport() {
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &granted_);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }
  MpiTransport(const MpiTransport&) = delete;
  MpiTransport& operator=(const MpiTransport&) = delete;
  ~MpiTransport() override { MPI_Finalize(); }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }

  [[nodiscard]] bool allows_threads() const override { return granted_ >= MPI_THREAD_FUNNELED; }

  void abort(int code) override {
    if (granted_ >= MPI_THREAD_SERIALIZED) MPI_Abort(MPI_COMM_WORLD, code);
  }

  void send(int to, std::string_view bytes) override {
    for (std::size_t size = piece_size; size == piece_size; bytes.remove_prefix(size)) {
      size = std::min(bytes.size(), piece_size);
      MPI_Send(bytes.data(), static_cast<int>(size), MPI_BYTE, to, 0, MPI_COMM_WORLD);
    }
  }

  std::string receive(int from) override {
    std::string bytes;
    for (int size = piece_size; size == piece_size;) {
      size = wait_for(from);
      bytes.resize(bytes.size() + size);
      MPI_Recv(bytes.data() + bytes.size() - size, size, MPI_BYTE, from, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    }
    return bytes;
  }

 private:
  /// Returns the size of the next piece. MPI's own wait spins, which takes a core from the master's solve.
  static int wait_for(int from) {
    constexpr int polls_before_sleeping = 2000;
    MPI_Status status;
    for (int arrived = 0, polls = 0; arrived == 0; polls = std::min(polls + 1, polls_before_sleeping)) {
      if (polls == polls_before_sleeping) std::this_thread::sleep_for(std::chrono::microseconds(50));
      MPI_Iprobe(from, 0, MPI_COMM_WORLD, &arrived, &status);
    }
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    return size;
  }

  int granted_ = MPI_THREAD_SINGLE;
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace

bmc::Transport* bmc_open_mpi() { return new MpiTransport; }
