// The compiled form of run/, with that of io/: apart, each would parse and instantiate the same.

#include "io.cpp"  // NOLINT(bugprone-suspicious-include)

#include "udg/run/detail/merge.ipp"
#include "udg/run/detail/option_text.ipp"
#include "udg/run/detail/proof/job.ipp"
#include "udg/run/detail/proof/texts.ipp"
#include "udg/run/detail/results.ipp"
#include "udg/run/detail/search_job.ipp"
