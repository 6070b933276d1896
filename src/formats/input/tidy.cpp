#include "formats/input/tidy.hpp"

#include <algorithm>

#include "formats/input/words.hpp"

namespace minmove::formats {
namespace {

struct Accent {
  char32_t mark;
  std::u16string_view pairs;  ///< A letter, then the same with the mark.
};

// Unicode's canonical compositions for Latin, Greek, Cyrillic and kana.
constexpr Accent kAccents[] = {
    {0x300, u"AÀEÈIÌOÒUÙaàeèiìoòuùÜǛüǜNǸnǹЕЀИЍеѐиѝĒḔēḕŌṐōṑWẀwẁÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừYỲyỳ"},
    {0x301,
     u"AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźÜǗüǘGǴgǵÅǺåǻÆǼæǽØǾøǿΑΆΕΈΗΉΙΊΟΌΥΎ"
     u"ΩΏϊΐαάεέηήιίϋΰοόυύωώГЃКЌгѓкќÇḈçḉĒḖēḗÏḮïḯKḰkḱMḾmḿÕṌõṍŌṒōṓPṔpṕŨṸũṹWẂwẃÂẤâấĂẮăắÊẾêế"
     u"ÔỐôốƠỚơớƯỨưứ"},
    {0x302, u"AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷZẐzẑẠẬạậẸỆẹệỌỘọộ"},
    {0x303, u"AÃNÑOÕaãnñoõIĨiĩUŨuũVṼvṽÂẪâẫĂẴăẵEẼeẽÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ"},
    {0x304, u"AĀaāEĒeēIĪiīOŌoōUŪuūÜǕüǖÄǞäǟȦǠȧǡÆǢæǣǪǬǫǭÖȪöȫÕȬõȭȮȰȯȱYȲyȳGḠgḡḶḸḷḹṚṜṛṝ"},
    {0x306, u"AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуўȨḜȩḝẠẶạặ"},
    {0x307,
     u"CĊcċEĖeėGĠgġIİZŻzżAȦaȧOȮoȯBḂbḃDḊdḋFḞfḟHḢhḣMṀmṁNṄnṅPṖpṗRṘrṙSṠsṡŚṤśṥŠṦšṧṢṨṣṩTṪtṫWẆ"
     u"wẇXẊxẋYẎyẏſẛ"},
    {0x308, u"AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёіїHḦhḧÕṎõṏŪṺūṻWẄwẅXẌxẍtẗ"},
    {0x309, u"AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổƠỞơởUỦuủƯỬưửYỶyỷ"},
    {0x30A, u"AÅaåUŮuůwẘyẙ"},
    {0x30B, u"OŐoőUŰuű"},
    {0x30C, u"CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzžAǍaǎIǏiǐOǑoǒUǓuǔÜǙüǚGǦgǧKǨkǩƷǮʒǯjǰHȞhȟ"},
    {0x30F, u"AȀaȁEȄeȅIȈiȉOȌoȍRȐrȑUȔuȕ"},
    {0x311, u"AȂaȃEȆeȇIȊiȋOȎoȏRȒrȓUȖuȗ"},
    {0x31B, u"OƠoơUƯuư"},
    {0x323,
     u"BḄbḅDḌdḍHḤhḥKḲkḳLḶlḷMṂmṃNṆnṇRṚrṛSṢsṣTṬtṭVṾvṿWẈwẉZẒzẓAẠaạEẸeẹIỊiịOỌoọƠỢơợUỤuụƯỰưự"
     u"YỴyỵ"},
    {0x324, u"UṲuṳ"},
    {0x325, u"AḀaḁ"},
    {0x326, u"SȘsșTȚtț"},
    {0x327, u"CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţEȨeȩDḐdḑHḨhḩ"},
    {0x328, u"AĄaąEĘeęIĮiįUŲuųOǪoǫ"},
    {0x32D, u"DḒdḓEḘeḙLḼlḽNṊnṋTṰtṱUṶuṷ"},
    {0x32E, u"HḪhḫ"},
    {0x330, u"EḚeḛIḬiḭUṴuṵ"},
    {0x331, u"BḆbḇDḎdḏKḴkḵLḺlḻNṈnṉRṞrṟTṮtṯZẔzẕhẖ"},
    {0x3099,
     u"かがきぎくぐけげこごさざしじすずせぜそぞただちぢつづてでとどはばひびふぶへべ"
     u"ほぼうゔゝゞカガキギクグケゲコゴサザシジスズセゼソゾタダチヂツヅテデトドハバ"
     u"ヒビフブヘベホボウヴワヷヰヸヱヹヲヺヽヾ"},
    {0x309A, u"はぱひぴふぷへぺほぽハパヒピフプヘペホポ"},
};

/// 0 if there is no such character.
char32_t composed(char32_t letter, char32_t mark) {
  if (mark >= 0x1161 && mark <= 0x1175 && letter >= 0x1100 && letter <= 0x1112) {
    return 0xAC00 + ((letter - 0x1100) * 21 + (mark - 0x1161)) * 28;  // A Hangul syllable,
  }
  if (mark >= 0x11A8 && mark <= 0x11C2 && letter >= 0xAC00 && letter <= 0xD7A3 &&
      (letter - 0xAC00) % 28 == 0) {
    return letter + (mark - 0x11A7);  // and its closing consonant.
  }
  for (const Accent& accent : kAccents) {
    for (std::size_t i = 0; accent.mark == mark && i < accent.pairs.size(); i += 2) {
      if (accent.pairs[i] == letter) return accent.pairs[i + 1];
    }
  }
  return 0;
}

}  // namespace

std::string tidy(std::string_view text) {
  std::string out;
  out.reserve(text.size());
  char32_t last = 0;
  std::size_t last_start = 0;
  for (std::size_t at = 0, size = 1; at < text.size(); at += size) {
    char32_t code = static_cast<unsigned char>(text[at]);
    size = std::min<std::size_t>(code < 0xC0   ? 1
                                 : code < 0xE0 ? 2
                                 : code < 0xF0 ? 3
                                               : 4,
                                 text.size() - at);
    if (size > 1) code &= 0x7FU >> size;
    for (std::size_t i = 1; i < size; ++i) code = code << 6 | (text[at + i] & 63);
    if (code == 0x200B || code == 0xFEFF) continue;
    if (code == 0xA0 || code == 0x202F) code = ' ';
    if (const char32_t both = code >= 0x300 ? composed(last, code) : 0) {
      out.resize(last_start);
      code = both;
    }
    last = code;
    last_start = out.size();
    append_utf8(out, code);
  }
  return out;
}

}  // namespace minmove::formats
