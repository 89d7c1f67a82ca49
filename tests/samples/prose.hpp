// A few lines in each of several languages, with the code pages that they were once saved in.
#pragma once

#include <string>
#include <vector>

namespace twoseek::test {

struct Prose {
  std::string text;
  std::string phrase;  // occurs once, across the first line end
  std::vector<std::string> code_pages;
};

inline const std::vector<Prose> prose{
    {"The keeper’s log for that winter\nrecords “heavy seas” and a bill of £12 from the café.\n",
     "winter records heavy",
     {"CP1252"}},
    {"Le gardien du phare a noté la tempête\nd'été dans un cahier déjà très abîmé, à côté de la fenêtre où "
     "il écrivait.\n",
     "tempête d'été",
     {"CP1252", "ISO-8859-1", "ISO-8859-15"}},
    {"Der Wärter des Leuchtturms schrieb über\nStürme, größere Schäden und die Möwen, die früh am Morgen "
     "kamen.\n",
     "über Stürme",
     {"CP1252"}},
    {"Strážce majáku si každý večer\nzapisoval počasí a lodě, které připluly do přístavu. Sešit měl už úplně "
     "ošoupaný.\n",
     "večer zapisoval počasí",
     {"CP1250", "ISO-8859-2"}},
    {"Latarnik każdego wieczoru zapisywał\npogodę i statki, które wpłynęły do portu. Jesienią wiatr był "
     "coraz silniejszy, a śnieg mokrą zasłoną.\n",
     "zapisywał pogodę",
     {"CP1250", "ISO-8859-2"}},
    {"Смотритель маяка каждый вечер\nзаписывал погоду и названия кораблей, которые входили в гавань.\n",
     "вечер записывал",
     {"CP1251", "KOI8-R", "CP866", "ISO-8859-5"}},
    {"Ο φαροφύλακας έγραφε κάθε βράδυ\nτον καιρό και τα πλοία που έμπαιναν στο λιμάνι. Άνοιγε το τετράδιο "
     "αργά.\n",
     "βράδυ τον καιρό",
     {"CP1253", "ISO-8859-7"}},
    {"灯台の番人は毎晩、天気と\n港に入った船の名前を古いノートに書いていました。\n",
     "天気と港に",
     {"SHIFT_JIS", "EUC-JP", "ISO-2022-JP"}},
    {"灯塔的看守人每天晚上都把天气\n和进入港口的船只写在一个很旧的本子上，这个习惯他保持了三十年。\n",
     "天气和进入",
     {"GBK", "GB18030"}},
    {"燈塔的看守人每天晚上都把天氣\n和進入港口的船隻寫在一個很舊的本子上，這個習慣他保持了三十年。\n",
     "天氣和進入",
     {"BIG5"}},
    {"등대지기는 매일 저녁 날씨와\n항구에 들어온 배의 이름을 낡은 공책에 적었습니다.\n",
     "날씨와 항구에",
     {"EUC-KR"}},
};

}  // namespace twoseek::test
