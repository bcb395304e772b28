#include <graphmatch/support/text/unicode.hpp>
#include <graphmatch/support/text/words.hpp>

#include <utf8proc.h>

#include <cstdlib>
#include <memory>

namespace graphmatch::internal {
namespace {

// Sorting a run of accents takes quadratic time.
constexpr std::size_t longest_normalised = 4096;

std::string mapped(std::string_view text, int options) {
  if (is_ascii(text) || text.size() > longest_normalised) return std::string(text);
  utf8proc_uint8_t* bytes = nullptr;
  const auto size = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), text.size(), &bytes,
                                 static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(bytes, std::free);
  if (size == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  return size < 0 ? std::string(text) : std::string(bytes, bytes + size);
}

// Most text in Latin, Cyrillic or Chinese letters is settled here, without the library's tables.
bool is_plainly_composed(std::string_view text) {
  for (const unsigned char byte : text) {
    const bool plain = byte < 0xcc || byte == 0xd0 || byte == 0xd1 || (byte >= 0xe4 && byte <= 0xe9);
    if (!plain) return false;
  }
  return true;
}

}  // namespace

std::string composed(std::string_view text) {
  return is_plainly_composed(text) ? std::string(text) : mapped(text, UTF8PROC_COMPOSE);
}

std::string decomposed(std::string_view text) { return mapped(text, UTF8PROC_DECOMPOSE); }

std::string case_folded(std::string_view text) {
  return is_ascii(text) ? lower_case(text) : mapped(text, UTF8PROC_COMPOSE | UTF8PROC_CASEFOLD);
}

}  // namespace graphmatch::internal
