#include <graphmatch/applications/solids/cad/survey.hpp>
#include <graphmatch/instances/formats/common/reading.hpp>

#include <cstring>

namespace graphmatch::internal::cad {
namespace {

// Values as bytes, from one process to another of the same program.
class Parcel {
 public:
  Parcel() = default;
  explicit Parcel(std::string bytes) : bytes_(std::move(bytes)), unpacking_(true) {}

  // Packs the value, or unpacks into it.
  template <class Value>
  void carry(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      if (unpacking_) {
        std::memcpy(&value, bytes_.data() + used_, sizeof value);
        used_ += sizeof value;
      } else {
        bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
      }
    } else if constexpr (requires { value.fields(); }) {
      std::apply([&](auto&... fields) { (carry(fields), ...); }, value.fields());
    } else {
      std::size_t size = value.size();
      carry(size);
      value.resize(size);
      for (auto& item : value) carry(item);
    }
  }

  std::string take_bytes() { return std::move(bytes_); }

 private:
  std::string bytes_;
  std::size_t used_ = 0;
  bool unpacking_ = false;
};

struct Answer {
  Survey survey;
  std::string error;

  auto fields() { return std::tie(survey, error); }
};

std::string contents_of(Reading& reading) {
  // If the format was told by the content, the text reader already holds the start.
  const bool is_text = reading.is_guessed() || reading.format() == "step" ||
                       (reading.format() == "brep" && !is_binary_brep(reading.source().peek(brep_banner_bytes)));
  return is_text ? reading.text().read_rest() : reading.source().read_all();
}

}  // namespace

Survey survey_file(Reading& reading, const Question& question, const SolidsModule& module, Isolator isolated) {
  const CadFile file{reading.source().name(), reading.format(), contents_of(reading)};
  if (file.contents.empty()) reading.fail_at(0, "is empty");
  module.prepare();
  const auto work = [&] {
    Answer answer;
    try {
      answer.survey = module.survey(file, question);
    } catch (const Error& error) {
      answer.error = error.what();
    }
    Parcel parcel;
    parcel.carry(answer);
    return parcel.take_bytes();
  };
  std::optional<std::string> bytes = isolated(work, reading.options().cancellation);
  if (!bytes) reading.fail_at(0, "Open CASCADE gave up on it: the file is damaged, or too large for the memory");
  Answer answer;
  Parcel(std::move(*bytes)).carry(answer);
  if (!answer.error.empty()) throw InputError(answer.error);
  for (const std::string& warning : answer.survey.warnings) reading.warn_once(0, warning);
  return std::move(answer.survey);
}

}  // namespace graphmatch::internal::cad
