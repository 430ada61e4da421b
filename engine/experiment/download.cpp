#include "experiment/download.hpp"

#include <curl/curl.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <filesystem>
#include <memory>
#include <thread>

#include "core/environment.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "core/version.hpp"

namespace cnrg {
namespace {

constexpr std::size_t download_limit = std::size_t{256} << 20;
constexpr long redirect_limit = 10;

struct Reply {
  std::string body;
  /// Empty if all went well.
  std::string fault;
  bool may_pass = false;
};

std::size_t keep_block(char* block, std::size_t /*one*/, std::size_t size, void* target) {
  std::string& body = *static_cast<std::string*>(target);
  if (size > download_limit - body.size()) return 0;
  body.append(block, size);
  return size;
}

int pass_progress(void* options, curl_off_t total, curl_off_t done, curl_off_t /*to_send*/,
                  curl_off_t /*sent*/) {
  static_cast<const DownloadOptions*>(options)->on_progress(done, total);
  return 0;
}

bool is_passing_fault(CURLcode code) {
  static constexpr std::array passing{
      CURLE_COULDNT_RESOLVE_HOST, CURLE_COULDNT_CONNECT, CURLE_OPERATION_TIMEDOUT,
      CURLE_PARTIAL_FILE,         CURLE_GOT_NOTHING,     CURLE_SEND_ERROR,
      CURLE_RECV_ERROR,           CURLE_HTTP2_STREAM,    CURLE_SSL_CONNECT_ERROR};
  return std::ranges::count(passing, code) > 0;
}

/// The bundle's libcurl knows only where Debian keeps the trusted certificates.
std::optional<std::string> certificate_file() {
  if (auto file = environment("SSL_CERT_FILE")) return file;
  for (const char* file : {"/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt",
                           "/etc/ssl/ca-bundle.pem", "/etc/ssl/cert.pem"}) {
    if (std::error_code error; std::filesystem::exists(file, error)) return file;
  }
  return std::nullopt;
}

Reply request(const std::string& url, const DownloadOptions& options) {
  Reply reply;
  std::array<char, CURL_ERROR_SIZE> detail{};
  const std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> curl(curl_easy_init(),
                                                                 curl_easy_cleanup);
  if (!curl) throw std::bad_alloc();
  const auto set = [&](CURLoption option, auto value) {
    if (const CURLcode code = curl_easy_setopt(curl.get(), option, value); code != CURLE_OK)
      throw InputError(fmt::format("{}: {}", printable(url), curl_easy_strerror(code)));
  };
  set(CURLOPT_URL, url.c_str());
  set(CURLOPT_USERAGENT, fmt::format("cnrg/{}", version()).c_str());
#if CURL_AT_LEAST_VERSION(7, 85, 0)
  set(CURLOPT_PROTOCOLS_STR, url.starts_with("https:") ? "https" : "http,https");
#else
  set(CURLOPT_PROTOCOLS, long{CURLPROTO_HTTPS | (url.starts_with("https:") ? 0 : CURLPROTO_HTTP)});
#endif
  if (const auto file = certificate_file()) set(CURLOPT_CAINFO, file->c_str());
  set(CURLOPT_FOLLOWLOCATION, 1L);
  set(CURLOPT_MAXREDIRS, redirect_limit);
  set(CURLOPT_FAILONERROR, 1L);
  set(CURLOPT_NOSIGNAL, 1L);
  set(CURLOPT_CONNECTTIMEOUT, long{options.timeout_seconds});
  set(CURLOPT_LOW_SPEED_TIME, long{options.timeout_seconds});
  set(CURLOPT_LOW_SPEED_LIMIT, 100L);  // bytes a second
  set(CURLOPT_MAXFILESIZE_LARGE, curl_off_t{download_limit});
  set(CURLOPT_ERRORBUFFER, detail.data());
  set(CURLOPT_WRITEFUNCTION, keep_block);
  set(CURLOPT_WRITEDATA, &reply.body);
  set(CURLOPT_XFERINFOFUNCTION, pass_progress);
  set(CURLOPT_XFERINFODATA, &options);
  set(CURLOPT_NOPROGRESS, options.on_progress ? 0L : 1L);

  const CURLcode code = curl_easy_perform(curl.get());
  long status = 0;
  curl_easy_getinfo(curl.get(), CURLINFO_RESPONSE_CODE, &status);
  if (code == CURLE_HTTP_RETURNED_ERROR || (code == CURLE_OK && status != 200)) {
    reply.fault = fmt::format("the server answered with status {}", status);
    reply.may_pass = status == 408 || status == 429 || status >= 500;
  } else if (code == CURLE_WRITE_ERROR || code == CURLE_FILESIZE_EXCEEDED) {
    reply.fault = fmt::format("the reply is past the limit of {} MiB", download_limit >> 20);
  } else if (code != CURLE_OK) {
    reply.fault = printable(detail[0] != '\0' ? detail.data() : curl_easy_strerror(code));
    reply.may_pass = is_passing_fault(code);
  }
  return reply;
}

}  // namespace

std::string download(const std::string& url, const DownloadOptions& options) {
  std::chrono::milliseconds pause(500);
  for (int retries = options.retries;; --retries) {
    Reply reply = request(url, options);
    if (reply.fault.empty()) return std::move(reply.body);
    const std::string fault = fmt::format("{}: {}", printable(url), reply.fault);
    if (!reply.may_pass || retries == 0) throw InputError(fault);
    if (options.on_retry) options.on_retry(fault);
    std::this_thread::sleep_for(pause);
    pause = std::min(2 * pause, std::chrono::milliseconds(30'000));
  }
}

}  // namespace cnrg
