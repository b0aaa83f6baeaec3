"""Notes on bonded anchors."""

from checks.wording.notes.table import Table

NOTES: Table = {
    "incomplete": {
        "bonded_product_missing": (
            "Bond, splitting, pry-out and the least distances depend on the adhesive. Give its approved values in `product`, or in a `product_file`.",
            "Adesão, fendilhamento, alavanca e distâncias mínimas dependem do adesivo. Informe os valores da aprovação técnica em `product` ou em um `product_file`.",
        ),
        "bonded_data_missing": (
            "The product has no {fields} for diameter_mm = {diameter:g} and embedment_mm = {embedment:g}. Copy them from its approval into `sizes`.",
            "O produto não tem {fields} para diameter_mm = {diameter:g} e embedment_mm = {embedment:g}. Copie-os da aprovação técnica para `sizes`.",
        ),
        "bonded_placeholder": (
            "The product “{name}” is a placeholder. Replace it with the values of a real approval.",
            "O produto “{name}” é apenas ilustrativo. Substitua-o pelos valores de uma aprovação técnica real.",
        ),
        "bonded_hole_missing": (
            "Shear needs holes of at most {largest:g} mm, or filled ones. Give the anchors' hole_mm, or holes_filled.",
            "A cortante exige furos de até {largest:g} mm, ou preenchidos. Informe hole_mm dos chumbadores ou holes_filled.",
        ),
        "bonded_thickness_missing": (
            "The shear has a lever arm. Give the anchors' plate_thickness_mm.",
            "A cortante tem braço de alavanca. Informe plate_thickness_mm dos chumbadores.",
        ),
        "bonded_surface_bars_missing": (
            "Supplementary bars in tension need surface bars to hold their struts. Give their surface_mm2.",
            "A armadura complementar de tração exige armadura de superfície que equilibre as bielas. Informe surface_mm2.",
        ),
    },
    "unsupported": {
        "bonded_embedment": (
            "ABECE 005 covers these anchors only at an embedment of {least:g} to {most:g} mm.",
            "A ABECE 005 só abrange estes chumbadores com embutimento de {least:g} a {most:g} mm.",
        ),
        "bonded_weak_concrete": (
            "ABECE 005 does not cover concrete below C20.",
            "A ABECE 005 não abrange concreto abaixo de C20.",
        ),
        "bonded_dynamic": (
            "ABECE 005 does not cover cyclic, impact or seismic actions.",
            "A ABECE 005 não abrange ações cíclicas, de impacto ou sísmicas.",
        ),
        "bonded_neighbour": (
            "Another group within {least:g} mm shares this one's concrete, which is not checked.",
            "Outro grupo a até {least:g} mm divide o concreto com este, o que não é verificado.",
        ),
        "bonded_large_holes": (
            "Under shear, holes over {largest:g} mm are outside ABECE 005 unless they are filled (holes_filled).",
            "Sob cortante, furos maiores que {largest:g} mm estão fora da ABECE 005, salvo se preenchidos (holes_filled).",
        ),
        "bonded_large_group": (
            "Shear near an edge is checked for more than {most} bonded anchors only if their holes are filled (holes_filled).",
            "A cortante junto a uma borda só é verificada para mais de {most} chumbadores químicos se os furos forem preenchidos (holes_filled).",
        ),
        "bonded_across_slots": (
            "Shear or torsion acts across the slots. Only shear along them is checked.",
            "Há cortante ou torção transversal aos furos oblongos. Só se verifica a cortante ao longo deles.",
        ),
    },
    "warning": {
        "bonded_arrangement": (
            "This is not one of the usual arrangements of anchors; ABECE 005 leaves its use here to the engineer's judgement.",
            "Este não é um dos arranjos usuais de chumbadores; a ABECE 005 deixa sua aplicação ao julgamento do engenheiro.",
        ),
    },
    "assumption": {
        "bonded_premises": (
            "The actions are static, no other anchor is within {least:g} mm, and the anchors are installed as their maker prescribes.",
            "As ações são estáticas, não há outro chumbador a menos de {least:g} mm e a instalação segue as instruções do fabricante.",
        ),
        "bonded_product": (
            "The product is “{name}”, with γ2 = {factor:g} in tension. Its values must suit the temperature, moisture and duration of the load.",
            "O produto é “{name}”, com γ2 = {factor:g} na tração. Seus valores devem ser adequados à temperatura, à umidade e à duração da carga.",
        ),
        "bonded_washers": (
            "Holes over {largest:g} mm need washers thick enough to carry the tension.",
            "Furos maiores que {largest:g} mm exigem arruelas com espessura adequada à tração.",
        ),
        "bonded_no_splitting": (
            "Splitting is waived: the member is large, taken as cracked and, as declared, reinforced to keep cracks within 0.3 mm.",
            "Dispensa-se o fendilhamento: o elemento é grande, considerado fissurado e, conforme declarado, armado para fissuras de até 0,3 mm.",
        ),
        "bonded_no_displacement_limit": (
            "No limit is set on the anchors' displacement. Give largest_displacement_mm to have it checked.",
            "Não há limite para o deslocamento dos chumbadores. Informe largest_displacement_mm para verificá-lo.",
        ),
    },
}
