// How the cluster runtime takes the place of a function of the ordinary one. mpc gives the linker a
// --wrap for each __wrap_ symbol of the archive, so a program without --mpi has no test to pay for.

#pragma once

#define MP_REAL(name) __real_##name

// Begins the definition. The parameters and a trailing return type follow.
#define MP_WRAP(name)                                                                              \
  extern "C" decltype(::name) MP_REAL(name);                                                       \
  extern "C" auto __wrap_##name
