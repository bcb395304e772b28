#include <graphmatch/bench/plan/json.hpp>
#include <graphmatch/bench/verify/verify.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal::bench {

Reported::Reported(std::string text, std::string file) : streamed_(std::move(text)), file_(std::move(file)) {
  streamed_.erase(streamed_.find_last_not_of(" \t\r\n") + 1);
  // The report starts the last line that opens with a brace; one that was reformatted spans the lines after it.
  const std::size_t start = Json::accept(streamed_) ? 0 : streamed_.rfind("\n{") + 1;
  // Blank lines stand in for the streamed ones, so that an error gives the right line.
  const std::string blanks(std::count(streamed_.begin(), streamed_.begin() + start, '\n'), '\n');
  report_ = std::make_unique<Json>(parse_json(blanks + streamed_.substr(start), file_));
  if (!report_->is_object()) throw InputError(file_, 0, "this is not what a command prints under --json");
  streamed_.erase(start);
}

Reported::~Reported() = default;

std::string Reported::problem() const {
  const auto found = report_->find("problem");
  return found != report_->end() && found->is_string() ? found->get<std::string>() : "";
}

void Reported::for_each_streamed(const std::function<void(const Json&)>& visit) const {
  std::string_view rest = streamed_;
  for (std::size_t number = 1; !rest.empty(); ++number, rest.remove_prefix(rest.find('\n') + 1)) {
    Json line;
    try {
      line = parse_line(rest.substr(0, rest.find('\n')));
    } catch (const InputError& error) {
      throw InputError(file_, number, error.what());
    }
    visit(line);
  }
}

Verdict verify_by_repeating(const Reported& reported, const Reported& fresh) {
  Verdict verdict;
  for (const Reported* side : {&reported, &fresh}) {
    if (side->report().value("status", Json("complete")) == "complete") continue;
    throw InputError(std::string(side == &fresh ? "the repeated command" : "the result") +
                     " is not complete, so the two cannot be compared");
  }
  for (const auto& [field, value] : fresh.report().items()) {
    if (field == "stats") continue;
    const bool agrees = reported.report().contains(field) && same_json(reported.report()[field], value);
    if (!agrees) verdict.faults.push_back(in_quotes(field) + " is not what the command gives now");
  }
  if (verdict.faults.empty()) verdict.checked.emplace_back("the command gives the same result again");
  verdict.unchecked.emplace_back("that the command itself is right: the result holds no mapping to check");
  return verdict;
}

}  // namespace graphmatch::internal::bench
