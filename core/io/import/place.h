#pragma once

#include <fmt/core.h>

#include <memory>
#include <string>

#include "core/model/input_error.h"

namespace twinpath::importing {

/// Where something stands in the input. It is cheap to copy, so every item can keep one.
class Place {
public:
    Place() = default;
    explicit Place(std::string source)
        : source_(std::make_shared<const std::string>(std::move(source))) {}

    /// A sheet of a workbook, or a part of a file.
    [[nodiscard]] Place part(const std::string& name) const { return Place(text() + ": " + name); }
    [[nodiscard]] Place line(int number) const { return {source_, "line ", number, ""}; }
    [[nodiscard]] Place row(int number) const { return {source_, "row ", number, ""}; }
    /// An entry of a JSON list; `opening` is a literal such as "nodes[".
    [[nodiscard]] Place item(const char* opening, int index) const {
        return {source_, opening, index, "]"};
    }

    [[nodiscard]] std::string text() const {
        const std::string source = source_ ? *source_ : std::string();
        return before_ ? source + ": " + before_ + std::to_string(number_) + after_ : source;
    }

    [[noreturn]] void fail(const std::string& cause) const { throw InputError(text(), cause); }
    template <typename... Values>
    [[noreturn]] void fail(fmt::format_string<Values...> cause, Values&&... values) const
        requires(sizeof...(Values) > 0) {
        fail(fmt::format(cause, std::forward<Values>(values)...));
    }

    /// Runs code that does not know the file, and adds this place to its errors.
    template <typename Work>
    auto locate(Work work) const {
        try {
            return work();
        } catch (const InputError& error) {
            throw error.inFile(text());
        }
    }

private:
    Place(std::shared_ptr<const std::string> source, const char* before, int number,
          const char* after)
        : source_(std::move(source)), before_(before), after_(after), number_(number) {}

    std::shared_ptr<const std::string> source_;
    const char* before_ = nullptr;
    const char* after_ = nullptr;
    int number_ = 0;
};

}  // namespace twinpath::importing
