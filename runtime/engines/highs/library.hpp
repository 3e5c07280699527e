// HiGHS's shared library, which is loaded when it is first needed. bmc is built without it.
//
// It is the file that BMC_HIGHS names, unless that says `off`; or else `libhighs.so` beside the program or among its
// installed modules; or else the system's.
#pragma once

#include <cstdint>
#include <string>

namespace bmc {

/// What a callback tells HiGHS. In 1.10 it ends after `levels`, which is null; later, that is a buffer to be filled.
struct HighsAnswer {
  int must_stop;
  double* levels;
  void* internal;
  int has_levels;
};

/// The part of the C interface that bmc uses, for a library whose integers have 32 bits. What a callback is told lies
/// in a struct that differs between versions, so it is read by name.
struct HighsFunctions {
  using Callback = void (*)(int kind, const char* message, const void* news, HighsAnswer*, void* context);

  void* (*create)();
  void (*destroy)(void*);
  int (*set_bool_option)(void*, const char*, int);
  int (*set_int_option)(void*, const char*, int);
  int (*set_double_option)(void*, const char*, double);
  int (*set_string_option)(void*, const char*, const char*);
  int (*pass_mip)(void*, int columns, int rows, int nonzeros, int format, int sense, double offset, const double* cost,
                  const double* lower, const double* upper, const double* row_lower, const double* row_upper,
                  const int* start, const int* index, const double* value, const int* integrality);
  int (*set_solution)(void*, const double* levels, const double* activities, const double* reduced_costs,
                      const double* duals);
  int (*set_basis)(void*, const int* columns, const int* rows);
  int (*set_callback)(void*, Callback, void* context);
  int (*start_callback)(void*, int kind);
  int (*run)(void*);
  int (*get_model_status)(const void*);
  int (*get_solution)(const void*, double* levels, double* reduced_costs, double* activities, double* duals);
  int (*get_basis)(const void*, int* columns, int* rows);
  int (*get_int_info)(const void*, const char*, int*);
  int (*get_int64_info)(const void*, const char*, std::int64_t*);
  int (*get_double_info)(const void*, const char*, double*);
  const void* (*get_callback_item)(const void* news, const char*);
};

struct HighsLibrary {
  HighsFunctions call{};
  bool has_sound_presolve = false;  ///< For MIPs.
  std::string version;              ///< Empty if there is no HiGHS to use,
  std::string absence;              ///< and then this says why.
};

const HighsLibrary& highs_library();
inline bool has_highs() { return !highs_library().version.empty(); }

}  // namespace bmc
