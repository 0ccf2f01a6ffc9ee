// The compiled form of run/, but for what runs on the backend.

#define UDG_DETAIL_BUILDS_LIBRARY

#include "udg/run/detail/merge.ipp"
#include "udg/run/detail/option_text.ipp"
#include "udg/run/detail/proof/job.ipp"
#include "udg/run/detail/proof/texts.ipp"
#include "udg/run/detail/results.ipp"
#include "udg/run/detail/search_job.ipp"
