"""Notes on bolt groups, hangers and end plates."""

from checks.wording.notes.table import Table

NOTES: Table = {
    "incomplete": {
        "loads_not_given": (
            "There are no forces, and the minimum force alone cannot pass a connection. Give them in `forces`.",
            "Não há esforços, e a força mínima sozinha não aprova uma ligação. Informe-os em `forces`.",
        ),
        "lever_missing": (
            "{subject}: prying and bending of {ply} under the bolts' tension need its `lever`.",
            "{subject}: o efeito alavanca e a flexão de {ply} sob a tração dos parafusos exigem o campo `lever`.",
        ),
        "piece_not_given": (
            "Part of the connection is not described, so it is not checked. Give it in `{field}`.",
            "Parte da ligação não foi descrita e não é verificada. Informe-a em `{field}`.",
        ),
    },
    "unsupported": {
        "holes_need_friction": (
            "{subject}: oversize holes, and slots that are loaded along their length, need a slip-critical joint (`slip`).",
            "{subject}: furos alargados, e furos alongados com força na direção do alongamento, exigem ligação por atrito (`slip`).",
        ),
        "no_pretension": (
            "{subject}: slip is checked only for high-strength bolts of a catalogue size.",
            "{subject}: o deslizamento só é verificado para parafusos de alta resistência com diâmetro de catálogo.",
        ),
        "bolt_size_unlisted": (
            "{subject}: this grade's strength is known only for diameters from {least:g} to {largest:g} mm.",
            "{subject}: a resistência desta classe só é conhecida para diâmetros de {least:g} a {largest:g} mm.",
        ),
        "hole_beyond_type": (
            "{subject}: the holes exceed the {largest:.1f} mm of their type. Choose the type in `hole`.",
            "{subject}: os furos excedem os {largest:.1f} mm do seu tipo. Escolha o tipo em `hole`.",
        ),
        "grip_too_long": (
            "{subject}: the reduction for a grip of over five diameters is not applied.",
            "{subject}: a redução para pega maior que cinco diâmetros não é aplicada.",
        ),
        "ply_is_sheet": (
            "{subject}: a part is cold-formed or at most 4.75 mm thick, so it needs NBR 14762, which this kind applies only to a beam end's webs with `cold_formed = false`.",
            "{subject}: há parte formada a frio ou com até 4,75 mm, que exige a NBR 14762, aplicada aqui apenas às almas de extremidades de viga com `cold_formed = false`.",
        ),
        "thin_web_holes": (
            "{subject}: a web of up to 4.75 mm is checked only with standard holes of up to {largest:.1f} mm. Give their size in `hole_mm`.",
            "{subject}: alma de até 4,75 mm só é verificada com furos-padrão de até {largest:.1f} mm. Informe o diâmetro em `hole_mm`.",
        ),
        "lever_too_small": (
            "{subject}: the strip of {ply} at a bolt is too small for the prying model.",
            "{subject}: a faixa de {ply} junto a um parafuso é pequena demais para o modelo de efeito alavanca.",
        ),
        "moment_on_one_bolt": (
            "{subject}: one bolt cannot resist a moment.",
            "{subject}: um só parafuso não resiste a momento.",
        ),
        "tension_through_stack": (
            "Bolts in tension are checked through two plies only.",
            "Parafusos tracionados só são verificados com duas chapas.",
        ),
        "ply_not_convex": (
            "The outline of {ply} has a notch, and its sections are not checked.",
            "O contorno de {ply} tem reentrância, e suas seções não são verificadas.",
        ),
        "forces_not_carried": (
            "This connection is not checked under {fields}.",
            "Esta ligação não é verificada sob {fields}.",
        ),
        "head_too_long": (
            "The head's welds or bolts lie outside the 30° spread from the bar's bolts, so they do not share the force evenly.",
            "As soldas ou os parafusos do topo ficam fora do espraiamento a 30° dos parafusos da barra, e não dividem a força por igual.",
        ),
        "hanger_compressed": (
            "A hanger is not checked in compression.",
            "O pendural não é verificado à compressão.",
        ),
    },
    "warning": {
        "long_slot_in_one_ply": (
            "{subject}: every ply is checked with the long slots, but only one of two plies in contact may have them, and an outer one needs plate washers.",
            "{subject}: todas as chapas são verificadas com os furos muito alongados, mas só uma de duas chapas em contato pode tê-los, e a externa exige arruelas de chapa.",
        ),
        "plies_only": (
            "The verdict is on the bolts and the plates given. The welds and members that hold those plates are no part of it.",
            "O resultado vale para os parafusos e as chapas informados. As soldas e barras que prendem essas chapas não fazem parte dele.",
        ),
    },
    "assumption": {
        "thin_web": (
            "{subject}: the web is at most 4.75 mm thick, so the joint takes the lower of NBR 8800 and NBR 14762.",
            "{subject}: a alma tem até 4,75 mm, e a ligação toma o menor valor entre a NBR 8800 e a NBR 14762.",
        ),
        "friction_grip": (
            "{subject}: bolts are pretensioned to {pretension:.0f} kN, on surfaces with μ = {mu:g}. Service forces are {share:.0%} of the design forces.",
            "{subject}: parafusos protendidos a {pretension:.0f} kN, em superfícies com μ = {mu:g}. Os esforços de serviço são {share:.0%} dos de cálculo.",
        ),
        "holes_may_deform": (
            "{subject}: the holes are allowed to deform in service.",
            "{subject}: admite-se a deformação dos furos em serviço.",
        ),
        "edges_not_sheared": (
            "Edges of rolled sections, and of plates with `sheared = false`, are taken as rolled, sawn or flame-cut.",
            "As bordas de perfis laminados, e de chapas com `sheared = false`, são tomadas como laminadas, serradas ou cortadas a maçarico.",
        ),
        "long_joint_factor": (
            "{subject} is a long joint, so shear and bearing take {factor:g} times the force.",
            "{subject} é uma ligação longa; corte e pressão de contato tomam {factor:g} vezes a força.",
        ),
        "minimum_force_waived": (
            "The 45 kN minimum is waived, which is allowed only for lacing, ties, purlins and girts.",
            "Dispensou-se o mínimo de 45 kN, o que só se admite em travejamentos, tirantes, terças e travessas.",
        ),
        "bolting_2024": (
            "Bolt strengths, slip coefficients, long joints and Ct also follow NBR 8800:2024 here. Oversize holes and slot lengths are those of 2008.",
            "Resistências dos parafusos, coeficientes de atrito, ligações longas e Ct também seguem aqui a NBR 8800:2024. Furos alargados e comprimentos dos alongados são os de 2008.",
        ),
        "plate_stiffened_throughout": (
            "The member's wall is taken to run the plate's full height, so that the plate stays plane.",
            "Admite-se que a parede da barra corra por toda a altura da chapa, que assim permanece plana.",
        ),
    },
}
