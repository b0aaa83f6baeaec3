"""Notes on beam ends, and on the members that they and hangers are fastened to."""

from checks.wording.notes.table import Table

NOTES: Table = {
    "unsupported": {
        "support_web_bent": (
            "Axial force or moment on the support's web bends it out of its plane, which is not checked.",
            "Força axial ou momento na alma do apoio a flexiona fora do plano, o que não é verificado.",
        ),
        "axial_on_cope": (
            "A coped beam is not checked under axial force.",
            "Viga com recorte não é verificada sob força axial.",
        ),
        "cope_too_large": (
            "Copes are checked up to twice the beam's depth in length, and half of it deep, or a fifth if both flanges are cut.",
            "Verificam-se recortes com comprimento até o dobro da altura da viga e profundidade até a metade, ou um quinto se cortam as duas mesas.",
        ),
        "hinge_too_stiff": (
            "Over {limit:g} mm thick, this detail may not turn as a hinge, and the moment that it draws is not checked.",
            "Com mais de {limit:g} mm de espessura, este detalhe pode não girar como rótula, e o momento que atrai não é verificado.",
        ),
        "fin_not_ductile": (
            "To turn as a hinge, a fin plate or the web must be at most d/2 + 1.6 mm thick. With two lines of bolts both must, and more lines are not checked.",
            "Para girar como rótula, a chapa simples ou a alma deve ter até d/2 + 1,6 mm. Com duas colunas de parafusos, ambas; mais colunas não são verificadas.",
        ),
        "fin_edges_short": (
            "To turn as a hinge, a fin plate needs {limit:.0f} mm from its bolts to its free edge and to the beam's end.",
            "Para girar como rótula, a chapa simples exige {limit:.0f} mm dos parafusos à sua borda livre e à extremidade da viga.",
        ),
        "fin_bolts_common": (
            "A fin plate is checked with high-strength bolts only: common ones may break before it turns as a hinge.",
            "A chapa simples só é verificada com parafusos de alta resistência: os comuns podem romper antes que ela gire como rótula.",
        ),
        "fin_weld_small": (
            "To turn as a hinge, this fin plate needs fillets of {limit:.1f} mm, so that it yields before they break.",
            "Para girar como rótula, esta chapa simples exige filetes de {limit:.1f} mm, para que escoe antes que eles rompam.",
        ),
        "fin_extended": (
            "A fin plate whose first bolts are over {limit:g} mm from the support can twist, which is not checked.",
            "Chapa simples com os primeiros parafusos a mais de {limit:g} mm do apoio pode torcer, o que não é verificado.",
        ),
        "rows_unstiffened": (
            "A moment end plate is checked with at most one row beyond each flange, and its bolts within the flange's width.",
            "A chapa de extremidade rígida é verificada com até uma linha além de cada mesa, e parafusos dentro da largura da mesa.",
        ),
        "column_squashed": (
            "`support.axial_kN` is more than the column's squash load.",
            "`support.axial_kN` supera a força de escoamento do pilar.",
        ),
    },
    "assumption": {
        "beam_signs": (
            "A positive Vz pushes the member's end down, and a positive My stretches its top.",
            "Vz positivo empurra a extremidade da barra para baixo, e My positivo traciona sua face superior.",
        ),
        "beam_restrained": (
            "The beam is taken as held sideways near its end, and as the only one on these bolts and this part of the support.",
            "Admite-se a viga contida lateralmente junto à extremidade, e que seja a única nestes parafusos e neste trecho do apoio.",
        ),
        "support_locally": (
            "The support is checked locally, with no stiffeners, its flanges held sideways and any weld of its web as strong as the web. Its own forces belong to member design.",
            "O apoio é verificado localmente, sem enrijecedores, com mesas contidas lateralmente e eventual solda da alma tão resistente quanto ela. Seus esforços próprios cabem ao dimensionamento da barra.",
        ),
        "column_fully_loaded": (
            "The column's axial force is taken as its squash load, which cuts its panel's shear to 40%. Give it in `support.axial_kN`.",
            "Adotou-se no pilar a força axial de escoamento, que reduz o cortante do painel a 40%. Informe-a em `support.axial_kN`.",
        ),
        "tee_in_one_piece": (
            "The tee is taken as cut from a rolled section. If it is made of plates, give `head.weld_mm`.",
            "O tê é tomado como cortado de perfil laminado. Se for composto de chapas, informe `head.weld_mm`.",
        ),
    },
}
