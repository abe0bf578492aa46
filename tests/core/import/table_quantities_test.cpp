#include "tests/core/import/table_helpers.h"

namespace twinpath::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;

Outcome demandsFrom(const std::filesystem::path& file) {
    return outcomeOf(misread("links.csv"), withDemands(file));
}

Outcome demandsIn(const std::string& text) {
    const ScratchFolder folder;
    writeFileAtomically(folder / "d", text);
    return demandsFrom(folder / "d");
}

std::vector<double> lengthsOf(const Outcome& outcome) {
    std::vector<double> lengths;
    for (const Link& link : outcome.project.links) lengths.push_back(link.lengthKm.value_or(-1));
    return lengths;
}

TEST(TableQuantities, Lengths) {
    const auto right = testing::Pointwise(testing::DoubleNear(1e-9), {0.8, 12.0, 15.24});
    EXPECT_THAT(lengthsOf(outcomeOf(misread("unit-column.csv"))), right);
    for (const char* text :
         {"from,to,Distance,UoM\nAsh,Box,800,Meters\nBox,Elm,12,KM\nElm,Ash,50,kft\n",
          "Unit of length,from,to,length\nm,Ash,Box,800\n,Box,Elm,12 km\nft,Elm,Ash,50000\n",
          ("from,to,length,unit,capacity,unit\nAsh,Box,800,m,1,Tbps\nBox,Elm,12,km,8,lambdas\nElm,"
           "Ash,50,kft,,\n"),
          "from,to,Span (kft)\nAsh,Box,800 m\nBox,Elm,12km\nElm,Ash,50\n",
          "from,to,Length (m) surveyed\nAsh,Box,800\nBox,Elm,12000\nElm,Ash,15240\n"}) {
        EXPECT_THAT(lengthsOf(outcomeOfText(text)), right) << text;
    }
}

TEST(TableQuantities, UnknownUnitsAreRefusedOrWarnedOf) {
    const NamedTexts refused{
        {"from,to,length,length unit\nAsh,Box,8,chains\n", "is not a known unit"},
        {"from,to,length,unit\nAsh,Box,8,m\nBox,Elm,8,\n", "name the unit of every row"},
        {"from,to,length_km,unit\nAsh,Box,8,m\n", "is not the unit in the header"},
        {"from,to,Length (100 m)\nAsh,Box,8\n", "is not known"}};
    for (const auto& [text, cause] : refused)
        EXPECT_THAT(outcomeOfText(text).refusal, HasSubstr(cause)) << text;
    const NamedTexts warned{
        {"from,to,Length (chains)\nAsh,Box,8\n", "more than a known unit"},
        {"All in miles\nfrom,to,length\nAsh,Box,8\n", "may name a unit"},
        {"from,to,length\nAsh,Box,8 mi\nBox,Elm,9\n", "others name another unit"},
        {"from,to,length\nAsh,Box,80000\n", "over 20000 km"},
        {"from,to,bandwidth\nAsh,Box,400\n", "are lambdas"},
        {"from,to,Fiber in ft\nAsh,Box,8\n", "may state a quantity"}};
    for (const auto& [text, warning] : warned)
        EXPECT_THAT(outcomeOfText(text).warnings, HasSubstr(warning)) << text;
}

TEST(TableQuantities, Traffic) {
    EXPECT_THAT(demandsFrom(misread("dem-rate-qty.csv")).demands,
                ElementsAre("Alder-Cedar 8", "Birch-Fir 1"));
    EXPECT_THAT(demandsFrom(misread("dem-otu.csv")).demands,
                ElementsAre("Alder-Cedar 1", "Birch-Fir 1"));
    const Outcome bytes = demandsFrom(misread("dem-bytes.csv"));
    EXPECT_THAT(bytes.demands, ElementsAre("Alder-Cedar 4"));
    EXPECT_THAT(bytes.warnings, HasSubstr("read as bytes"));
    for (const char* text :
         {"traffic\nAlder,Cedar,50 GByte/s", "traffic,unit\nAlder,Cedar,0.4,Tbit/s",
          "rate\nAlder,Cedar,4x100GE", "Qty,Speed\nAlder,Cedar,40,STM-64",
          "count,rate,unit\nAlder,Cedar,2,200,Gbps", "Rate (Gbit/s),Circuits\nAlder,Cedar,100,4"}) {
        const Outcome outcome = demandsIn(fmt::format("from,to,{}\n", text));
        EXPECT_THAT(outcome.demands, ElementsAre("Alder-Cedar 4")) << text << outcome.refusal;
        EXPECT_EQ(outcome.warnings, "") << text;
    }
    for (const char* text :
         {"lambdas,rate\nAlder,Cedar,2,400G", "count,traffic\nAlder,Cedar,2,400G",
          "count,rate\nAlder,Cedar,2,400"}) {
        const Outcome outcome = demandsIn(fmt::format("from,to,{}\n", text));
        EXPECT_THAT(outcome.demands, ElementsAre("Alder-Cedar 2")) << text;
        EXPECT_THAT(outcome.warnings, HasSubstr("is left out")) << text;
    }
}

TEST(TableQuantities, UnreadRatesAreWarnings) {
    for (const char* text : {"Type,count\nAlder,Cedar,400GE,3", "100G,400G\nAlder,Cedar,2,4",
                             "rate,No. of services\nAlder,Cedar,100G,4", "2030\nAlder,Cedar,4"}) {
        EXPECT_THAT(demandsIn(fmt::format("from,to,{}\n", text)).warnings, HasSubstr("quantit"))
            << text;
    }
    EXPECT_THAT(demandsIn("Traffic in Mbit/s by 2030\n,Alder,Elm\nAlder,0,50\nElm,50,0\n").demands,
                ElementsAre("Alder-Elm 1"));
}

TEST(TableQuantities, WordsForProtection) {
    const Outcome outcome = demandsFrom(misread("dem-restoration.csv"));
    ASSERT_THAT(outcome.demands, SizeIs(2));
    EXPECT_EQ(outcome.project.demands[0].scheme, Scheme::Shared);
    EXPECT_EQ(outcome.project.demands[1].scheme, Scheme::Dedicated);
    EXPECT_THAT(demandsIn("from,to,protection\nAlder,Cedar,gold\n").refusal, HasSubstr("\"gold\""));
}

}  // namespace
}  // namespace twinpath::test
