// The built-in strategies and constraints that a job can name.

#define UDG_DETAIL_BUILDS_LIBRARY

#include "udg/run/detail/engine.ipp"
