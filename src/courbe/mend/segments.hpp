#pragma once

#include "courbe/mend/draft.hpp"

// The repairs that move points. Each acts on the warnings of its check, and changes only the
// drafts.
namespace courbe::mending {

// segments.cpp: these change the segments, in every master alike.
void straighten_flat_curves(Inspection& inspection, Drafts& drafts);
void join_collinear_lines(Inspection& inspection, Drafts& drafts);
void add_extrema(Inspection& inspection, Drafts& drafts);

// These move points in each master that has the fault.
void align_with_axes(Inspection& inspection, Drafts& drafts);  // axes.cpp
void smooth_kinks(Inspection& inspection, Drafts& drafts);     // kinks.cpp

}  // namespace courbe::mending
