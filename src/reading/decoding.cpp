#include "reading/decoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>

#include "hqshapes/errors.hpp"
#include "numerics/interruption.hpp"
#include "reading/gzip.hpp"
#include "reading/limits.hpp"
#include "reading/lines.hpp"

namespace hqshapes::detail::reading {
namespace {

using namespace std::string_view_literals;

/// Empty if the bytes are not valid in the first encoding.
std::optional<std::string> converted(std::string_view bytes, const char* from, const char* to) {
  iconv_t handle = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(handle) == -1)
    throw Error(fmt::format("this system's iconv cannot turn {} into {}", from, to));
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> owner(handle,
                                                                                iconv_close);
  std::string source(bytes);
  std::string result(2 * bytes.size(), '\0');
  char* in = source.data();
  char* out = result.data();
  std::size_t unread = source.size();
  std::size_t room = result.size();
  iconv(handle, &in, &unread, &out, &room);
  if (unread != 0) return std::nullopt;
  result.resize(result.size() - room);
  return result;
}

/// Null unless a mark, or the zeros that ASCII leaves, show UTF-16 or UTF-32.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros.at(i % 2) += bytes[i] == '\0' ? 1 : 0;
  if (4 * std::max(zeros[0], zeros[1]) <= bytes.size()) return nullptr;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

std::string as_utf8(std::string_view bytes) {
  if (const char* encoding = wide_encoding(bytes)) {
    if (auto text = converted(bytes, encoding, "UTF-8")) return std::move(*text);
    throw InputError(fmt::format("the file starts as {} but is not valid as such", encoding));
  }
  take(bytes, "\xEF\xBB\xBF");
  if (converted(bytes, "UTF-8", "UTF-16LE")) return std::string(bytes);
  // Numbers are the same in every code page, so a wrong guess can only garble a title.
  return converted(bytes, "ISO-8859-1", "UTF-8").value_or("");
}

std::string with_plain_signs(std::string_view text) {
  static constexpr auto replacements = std::to_array<std::array<std::string_view, 2>>({
      {"\r\r\n", "\n"},  // Python's csv module on Windows
      {"\r\n", "\n"},
      {"\r", "\n"},
      {"\f", " "},
      {"\x1A", ""},    // the end of a DOS file
      {"\uFEFF", ""},  // a byte-order mark, also where files were joined
      {"\u200B", ""},
      {"\u00A0", " "},
      {"\u202F", " "},
      {"\u2212", "-"},
  });
  std::string plain;
  plain.reserve(text.size());
  const auto replace = [&](const auto& pair) {
    if (!take(text, pair[0])) return false;
    plain += pair[1];
    return true;
  };
  while (!text.empty()) {
    if (text[0] == '\n') InterruptionScope::poll();
    const bool is_ascii = text[0] >= ' ' && text[0] <= '~';
    if (!is_ascii && std::ranges::any_of(replacements, replace)) continue;
    plain += text[0];
    text.remove_prefix(1);
  }
  return plain;
}

/// PARI/GP writes "1.2 E-5". No format has a word such as E-5 after a decimal, so the blank can go
/// before any of them splits its cells.
std::string with_joined_exponents(std::string_view text) {
  constexpr std::string_view digits = "0123456789";
  std::string joined;
  joined.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    std::string_view rest = text.substr(i);
    if (text[i] == ' ' && (take(rest, " E") || take(rest, " e"))) {
      take(rest, "-");
      const std::size_t end = std::min(rest.find_first_not_of(digits), rest.size());
      const std::size_t point = joined.find_last_not_of(digits);
      if (end > 0 && (end == rest.size() || is_one_of(rest[end], " \t\n,;|]})\"")) &&
          point < joined.size() && joined[point] == '.' && point + 1 < joined.size())
        continue;
    }
    joined += text[i];
  }
  return joined;
}

}  // namespace

std::string read_bytes(std::istream& in) {
  std::string bytes;
  std::string chunk(std::size_t{1} << 16U, '\0');
  while (in.read(chunk.data(), std::ssize(chunk)) || in.gcount() > 0) {
    bytes.append(chunk, 0, in.gcount());
    if (bytes.size() > max_bytes)
      throw InputError(fmt::format("the file is past the limit of {} MiB", max_bytes >> 20U));
  }
  if (in.bad()) throw InputError("the file could not be read");
  return bytes;
}

std::string decoded(std::string_view bytes) {
  std::string inflated;
  if (is_gzip(bytes)) bytes = inflated = gunzipped(bytes);
  if (bytes.starts_with("PK\x03\x04"))
    throw InputError("the file is a spreadsheet or an archive: save the table as CSV");
  std::string text = with_joined_exponents(with_plain_signs(as_utf8(bytes)));
  const std::size_t zero = text.find('\0');
  const std::size_t line = LineCounter(text).line_at(zero);
  if (zero != std::string::npos) refuse(line, "a zero byte: this is not a text file");
  if (line > max_lines)
    throw InputError(fmt::format("the file is past the limit of {} lines", max_lines));
  return text;
}

}  // namespace hqshapes::detail::reading
