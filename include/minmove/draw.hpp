#pragma once

#include <string>

#include "minmove/problem.hpp"
#include "minmove/result.hpp"

// Routes that the result lacks are computed, and InputError is thrown if its plan is then found
// invalid. A result without a plan shows the starts and the reason.
namespace minmove {

struct DrawOptions {
  /// The Graphviz program that lays out a graph without positions. If it is empty, missing or
  /// fails, a built-in layout is used.
  std::string graphviz = "dot";
};

/// A picture of the plan.
std::string to_svg(const Problem& problem, const Result& result, const DrawOptions& options = {});

/// A self-contained page that plays the plan.
std::string to_html(const Problem& problem, const Result& result, const DrawOptions& options = {});

/// Saves the one or the other, as the extension says: .svg or .html.
void draw(const std::string& path, const Problem& problem, const Result& result,
          const DrawOptions& options = {});

/// Throws the InputError that draw would for this path, so that it comes before a long search.
void require_drawable(const std::string& path);

}  // namespace minmove
