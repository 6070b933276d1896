#include <stdexcept>

// LAPACK lets a program replace this handler of bad arguments. Its own would pull in Fortran's
// whole input and output library to print one line.
extern "C" void xerbla_() { throw std::logic_error("LAPACK was called with a bad argument"); }
