// The two labels of GitHub's footnotes, in the language of the render. Screen readers speak them.

/** For each language, the heading of the notes and the label of a link back, in which `#` is the number. */
const LABELS: Readonly<Record<string, readonly [heading: string, back: string]>> = {
  ar: ["الحواشي", "العودة إلى المرجع #"],
  cs: ["Poznámky pod čarou", "Zpět na odkaz #"],
  da: ["Fodnoter", "Tilbage til henvisning #"],
  de: ["Fußnoten", "Zurück zu Verweis #"],
  el: ["Υποσημειώσεις", "Επιστροφή στην παραπομπή #"],
  es: ["Notas al pie", "Volver a la referencia #"],
  fa: ["پانویس‌ها", "بازگشت به ارجاع #"],
  fi: ["Alaviitteet", "Takaisin viitteeseen #"],
  fr: ["Notes de bas de page", "Retour à la référence #"],
  he: ["הערות שוליים", "חזרה להפניה #"],
  hi: ["फ़ुटनोट", "संदर्भ # पर वापस जाएँ"],
  hu: ["Lábjegyzetek", "Vissza a hivatkozáshoz: #"],
  id: ["Catatan kaki", "Kembali ke rujukan #"],
  it: ["Note a piè di pagina", "Torna al riferimento #"],
  ja: ["脚注", "参照 # に戻る"],
  ko: ["각주", "참조 #(으)로 돌아가기"],
  nb: ["Fotnoter", "Tilbake til referanse #"],
  nl: ["Voetnoten", "Terug naar verwijzing #"],
  no: ["Fotnoter", "Tilbake til referanse #"],
  pl: ["Przypisy", "Powrót do odwołania #"],
  pt: ["Notas de rodapé", "Voltar à referência #"],
  ro: ["Note de subsol", "Înapoi la referința #"],
  ru: ["Примечания", "Вернуться к ссылке #"],
  sv: ["Fotnoter", "Tillbaka till referens #"],
  th: ["เชิงอรรถ", "กลับไปที่การอ้างอิง #"],
  tr: ["Dipnotlar", "# numaralı başvuruya dön"],
  uk: ["Примітки", "Повернутися до посилання #"],
  vi: ["Chú thích", "Quay lại tham chiếu #"],
  zh: ["脚注", "返回引用 #"],
  "zh-Hant": ["註腳", "返回引用 #"],
};

/** Translates the labels of the footnotes in some HTML. For a language that is not listed they stay English. */
export function translateFootnotes(html: string, locale: string): string {
  const { language, script } = new Intl.Locale(locale.replaceAll("_", "-")).maximize();
  const labels = LABELS[`${language}-${script}`] ?? LABELS[language];
  if (!labels) return html;
  return html
    .replace(/(?<= id="footnote-label">)Footnotes(?=<)/g, labels[0])
    .replace(
      /(?<=data-footnote-backref(?:="")? aria-label=")Back to reference ([\d-]+)/g,
      labels[1].replace("#", "$1"),
    );
}
